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


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="floodmark",
        description="Reproduce five flood-frequency papers, and apply them to your own river.",
    )
    parser.add_argument("--version", action="version", version=f"floodmark {__version__}")
    commands = parser.add_subparsers(dest="command", required=True)
    init = commands.add_parser("init", help="make a working folder with config/config.yaml")
    init.add_argument("folder", type=Path, metavar="DIR")
    run = commands.add_parser(
        "run",
        help="run the workflow in the current folder",
        usage="floodmark run [--quick] [TARGET ...] [SNAKEMAKE OPTIONS]",
        description=f"Targets: {', '.join(PAPERS)}, sweep, catchments; by default all of these. "
        "The target validation scores the design-flood methods on hundreds of rivers. "
        "Every other option goes to Snakemake. All cores are used unless --cores is given.",
        allow_abbrev=False,
    )
    run.add_argument("--quick", action="store_true", help="small ensembles and few gauges")
    inspect.add_arguments(
        commands.add_parser(
            "inspect",
            help="say how a file is read: format, encoding, units, period, gaps",
            description="Say how a file is read. Each option but --csv and --quantity is also "
            "a config key: --date-order is date_order.",
        )
    )
    return parser


def _init(folder: Path) -> None:
    from floodmark.io.atomic import write_text
    from floodmark.pipeline.config import FOLDER_CONFIG
    from floodmark.pipeline.config_text import starter_config

    path = folder / FOLDER_CONFIG
    if path.exists():
        raise InputError("exists already and was left as it is", path)
    write_text(path, starter_config())
    for name in _STARTER_FILES:
        if not (folder / name).exists():
            write_text(folder / name, (ROOT / name).read_text(encoding="utf-8"))
    print(f"Wrote {path}. In that folder, try: floodmark run --quick")


def snakemake_arguments(arguments: Sequence[str], quick: bool) -> list[str]:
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
    return [*cores, "--snakefile", str(ROOT / "Snakefile"), *arguments]


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    parser = _parser()
    args, rest = parser.parse_known_args(argv)
    if args.command == "run":
        command = [sys.executable, "-m", "snakemake", *snakemake_arguments(rest, args.quick)]
        os.execv(sys.executable, command)
    if rest:
        parser.error(f"unrecognized arguments: {' '.join(rest)}")
    try:
        if args.command == "inspect":
            inspect.run(args)
        else:
            _init(args.folder)
    except BrokenPipeError:  # a reader such as `head` has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except (InputError, OSError) as error:
        print(f"floodmark: {error}", file=sys.stderr)
        return 1
    return 0
