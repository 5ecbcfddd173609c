"""The floodmark command. Heavy imports wait until a subcommand needs them."""

import argparse
import os
import re
import sys
from collections.abc import Sequence
from pathlib import Path

from floodmark import __version__
from floodmark.io import inspect
from floodmark.io.errors import InputError
from floodmark.pipeline.paths import PAPERS, ROOT

_STARTER_FILES = ("config/examples.yaml", "profiles/slurm/config.yaml")
_PLACES_JOBS = re.compile(r"--(cores|jobs|profile|executor)\b|-[a-zA-Z]*[cje]")
# With one of these options, Snakemake's own output is what the user asks for.
_ASKS_SNAKEMAKE = re.compile(
    r"--(dry|list|lint|report|logger|quiet|printshell|debug|delete|cleanup|touch|archive)"
    r"|-[a-zA-Z]*[npqlt][a-zA-Z]*$"
)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="floodmark",
        description="Reproduce five flood-frequency papers, and apply them to your own river.",
    )
    parser.add_argument("--version", action="version", version=f"floodmark {__version__}")
    commands = parser.add_subparsers(dest="command", required=True)
    init = commands.add_parser("init", help="make a working folder with config/config.yaml")
    init.add_argument("folder", type=Path, metavar="DIR")
    init.add_argument("--example", action="store_true", help="with a generated river to try")
    run = commands.add_parser(
        "run",
        help="run the workflow in the current folder",
        usage="floodmark run [--quick] [--verbose] [TARGET ...] [SNAKEMAKE OPTIONS]",
        description=f"Targets: {', '.join(PAPERS)}, sweep, catchments; by default all of these. "
        "The target validation scores the design-flood methods on hundreds of rivers. "
        "Every other option goes to Snakemake. All cores are used unless --cores is given.",
        allow_abbrev=False,
    )
    run.add_argument("--quick", action="store_true", help="small ensembles and few gauges")
    run.add_argument("--verbose", action="store_true", help="Snakemake's own output, job by job")
    inspect.add_arguments(
        commands.add_parser(
            "inspect",
            help="say how a file is read: format, encoding, units, period, gaps",
            description="Say how a file is read. Each option but --csv and --quantity is also "
            "a config key: --date-order is date_order.",
        )
    )
    return parser


def _init(folder: Path, example: bool) -> None:
    from floodmark.io.atomic import write_text

    files = {"config/config.yaml": (ROOT / "config/starter.yaml").read_text(encoding="utf-8")}
    if example:
        from floodmark.papers.fischer.example import example_files

        files = example_files()
    for name in files:
        if (folder / name).exists():
            raise InputError("exists already and was left as it is", folder / name)
    for name in _STARTER_FILES:
        if not (folder / name).exists():
            files[name] = (ROOT / name).read_text(encoding="utf-8")
    for name, text in files.items():
        write_text(folder / name, text)
    first = "It names a generated river." if example else "Name your river's files in it."
    print(
        f"Wrote {folder / 'config/config.yaml'}. {first} In {folder}, run: floodmark run catchments"
    )


def snakemake_arguments(arguments: Sequence[str], quick: bool, verbose: bool = True) -> list[str]:
    """Snakemake's command line for `floodmark run`."""
    arguments = [
        word
        for argument in arguments
        for word in (argument.split("=", 1) if argument.startswith("--configfile") else [argument])
    ]
    if quick:
        # Snakemake keeps only the last --configfile, so ours goes first in the user's list.
        small = str(ROOT / "config" / "quick.yaml")
        given = [at for at, word in enumerate(arguments) if word.startswith("--configfile")]
        if given:
            arguments.insert(given[-1] + 1, small)
        else:
            end = arguments.index("--") if "--" in arguments else len(arguments)
            arguments[end:end] = ["--configfile", small]
    # On a cluster, --cores would cap all running jobs together.
    placed = os.environ.get("SNAKEMAKE_PROFILE") or any(map(_PLACES_JOBS.match, arguments))
    cores = [] if placed else ["--cores", "all"]
    own_output = verbose or any(map(_ASKS_SNAKEMAKE.match, arguments))
    logger = [] if own_output else ["--logger", "floodmark"]
    return [*cores, *logger, "--snakefile", str(ROOT / "Snakefile"), *arguments]


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    parser = _parser()
    args, rest = parser.parse_known_args(argv)
    if args.command == "run":
        command = [
            sys.executable,
            "-m",
            "snakemake",
            *snakemake_arguments(rest, args.quick, args.verbose),
        ]
        os.execv(sys.executable, command)
    if rest:
        parser.error(f"unrecognized arguments: {' '.join(rest)}")
    try:
        if args.command == "inspect":
            inspect.run(args)
        else:
            _init(args.folder, args.example)
    except BrokenPipeError:  # a reader such as `head` has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except (InputError, OSError) as error:
        print(f"floodmark: {error}", file=sys.stderr)
        return 1
    return 0
