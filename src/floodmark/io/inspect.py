"""The `floodmark inspect` command. Its options are the config keys of a file and its catchment."""

import argparse
import sys

from floodmark.io.errors import InputError

_KEYS = {
    "units": "unit of the values, e.g. m3/s, cfs, mm/day",
    "column": "column or variable that holds the values",
    "date_column": "column that holds the dates",
    "station": "station to read from a file of several",
    "station_column": "column that names the stations",
    "sheet": "sheet of a workbook",
    "member": "file to read from a zip archive",
    "encoding": "text encoding, e.g. cp1250",
}
_FILE_KEYS = (
    *_KEYS,
    *("date_order", "first_year", "decimal", "missing", "zero", "negative"),
    *("first_data_line", "date_columns", "where", "interpolation"),
)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the command's options."""
    add = parser.add_argument
    add("file", metavar="FILE")
    add("--csv", action="store_true", help="print only date,value, in m3/s, mm/day or degC")
    for key, text in _KEYS.items():
        add(f"--{key.replace('_', '-')}", help=text)
    add("--date-order", choices=["day_first", "month_first"], help="how to read 01/02/2003")
    add("--first-year", type=int, metavar="YEAR", help="earliest year that two digits can mean")
    add("--decimal", choices=[".", ","], metavar="MARK", help="decimal mark: . or ,")
    add("--missing", nargs="*", type=_code, metavar="CODE", help="further codes of missing values")
    add("--zero", nargs="+", metavar="WORD", help="words that mean no flow, such as dry")
    add("--negative", choices=["zero", "gap"], help="what a negative flow is read as")
    add("--first-data-line", type=_line, metavar="LINE", help="line of the first row of data")
    add("--date-columns", nargs="+", metavar="NAME", help="year, month, day; or date and time")
    add(
        "--where",
        nargs="+",
        action="extend",
        type=_condition,
        metavar="NAME=VALUE",
        help="read only these rows",
    )
    add("--interpolation", choices=["linear", "held"], help="join readings at uneven steps")
    add("--area-km2", type=float, metavar="KM2", help="catchment area, for discharge in mm/day")
    add("--water-year-start", type=int, choices=range(1, 13), metavar="MONTH", help="for peaks")
    add(
        "--quantity",
        choices=["discharge", "precipitation", "temperature"],
        help="what to read (default: by the column's name and unit, else discharge)",
    )


def run(args: argparse.Namespace) -> None:
    """Print how the file is read, or the series itself. Bad input raises InputError."""
    from floodmark.io import summary

    spec = {
        key: value for key in ("file", *_FILE_KEYS) if (value := getattr(args, key)) is not None
    }
    if args.where:
        spec["where"] = {name: [v for n, v in args.where if n == name] for name, _ in args.where}
    show = summary.as_csv if args.csv else summary.describe
    try:
        text = show(spec, args.quantity, args.area_km2, args.water_year_start)
    except InputError as error:
        raise InputError(_with_flags(error.cause), error.path, error.line) from None
    encoding = sys.stdout.encoding or "utf-8"
    print(_with_flags(text).encode(encoding, "replace").decode(encoding), flush=True)


def _with_flags(message: str) -> str:
    """Put its option after each config key that a message names."""
    for key in (*_FILE_KEYS, "area_km2", "water_year_start"):
        message = message.replace(f"`{key}`", f"`{key}` (--{key.replace('_', '-')})", 1)
    return message


def _condition(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"{text!r} is not NAME=VALUE")
    return name, value


def _line(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError("lines count from 1")
    return int(text)


def _code(text: str) -> float | str:
    try:
        return float(text)
    except ValueError:
        return text
