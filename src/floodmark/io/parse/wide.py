"""Tables with a month or a year to a row, or with a month to a column, as one row a day."""

import re
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from floodmark.io.parse import names
from floodmark.io.parse.columns import written_sample
from floodmark.io.parse.dates import MONTHS, parse_dates
from floodmark.io.parse.numbers import MISSING_WORDS, is_number, to_number
from floodmark.io.parse.series import label_columns
from floodmark.io.parse.table import PLAIN, Table, name_key
from floodmark.io.parse.text import check_rows

#: For each new column, the positions of the columns that it is gathered from, in order of time.
Groups = dict[str, list[int]]
Ints = NDArray[np.int64]


def unfold(table: Table, date_order: str | None = None) -> Table:
    """One row for each day of a wide table. Any other table is returned as it is."""
    dated = next(
        (name for name in ("date", "data", "datahora", "datum", "fecha") if table.has(name)), None
    )
    has_year = table.has(*names.CALENDAR_YEAR)
    if (groups := _numbered(table, (31,))) and (dated or (has_year and table.has(*names.MONTH))):
        if has_year and table.has(*names.MONTH):
            year, month = _part(table, names.CALENDAR_YEAR), _part(table, names.MONTH)
        else:
            dates = parse_dates(table, table.text(str(dated)), date_order or table.form.date_order)
            if (dates.day > 1).any() or (dates.month == 0).any():
                return table  # 31 series side by side
            year, month = dates.year, dates.month
        table.refuse_first((month < 1) | (month > 12), "there is no month {}", month)
        first = _months(year, month)[:, None]
        days = first.astype("datetime64[D]") + np.arange(31)
        return _gathered(table, groups, days, days.astype("datetime64[M]") == first)
    if has_year and (groups := _numbered(table, (365, 366))):
        first = (_part(table, names.CALENDAR_YEAR) - 1970).astype("datetime64[Y]")[:, None]
        days = first.astype("datetime64[D]") + np.arange(min(map(len, groups.values())))
        return _gathered(table, groups, days, days.astype("datetime64[Y]") == first)
    if has_year and table.has(*names.DAY) and (groups := _monthly(table)):
        first = _months(_part(table, names.CALENDAR_YEAR)[:, None], np.arange(1, 13))
        days = first.astype("datetime64[D]") + (_part(table, names.DAY) - 1)[:, None]
        return _gathered(table, groups, days, days.astype("datetime64[M]") == first)
    return table


def _months(year: Ints, month: Ints) -> NDArray[np.datetime64]:
    return ((year - 1970) * 12 + month - 1).astype("datetime64[M]")


def _part(table: Table, part: tuple[str, ...]) -> Ints:
    cells = [str(MONTHS.get(name_key(cell), cell)).removesuffix(".0") for cell in table.text(*part)]
    whole = [re.fullmatch(r"\d{4}" if "year" in part else r"\d\d?", cell) for cell in cells]
    table.refuse_first([not found for found in whole], f"{{}} is not a {part[0]}", cells)
    return np.array(list(map(int, cells)))


def _numbered(table: Table, lengths: tuple[int, ...]) -> Groups:
    """Columns whose names differ only in a number that counts the days."""
    found: dict[str, dict[int, int]] = {}
    for position, name in enumerate(table.columns):
        if parts := re.fullmatch(r"(\D*?)[ _.]?(\d{1,3})(?:\.0)?(\D*)", name):
            stem = f"{parts[1]} {parts[3]}".strip()
            stem = "value" if name_key(stem) in ("", "d", "x", "v", *names.DAY) else stem
            found.setdefault(stem, {})[int(parts[2])] = position
    return {
        stem: [days[day] for day in sorted(days)]
        for stem, days in found.items()
        if len(days) in lengths and sorted(days) == list(range(1, len(days) + 1))
    }


def _monthly(table: Table) -> Groups:
    """Twelve columns named as months, and the column of flags after each."""
    found = [
        (MONTHS[key], p)
        for p, name in enumerate(table.columns)
        if (key := name_key(name)) in MONTHS
    ]
    if [month for month, _ in found] != list(range(1, 13)):
        return {}
    values = [position for _, position in found]
    groups = {"value": values}
    if set(np.diff(values)) == {2} and values[-1] + 1 < len(table.columns):
        groups[table.columns[values[0] + 1] or "flag"] = [position + 1 for position in values]
    return groups


def _gathered(
    table: Table, groups: Groups, days: NDArray[np.datetime64], real: NDArray[np.bool_]
) -> Table:
    """`days` and `real` have a row for each of the table's, and a column for each in a group."""
    check_rows(days.size, table.path)
    blocks = {
        name: np.array([table.cells[p] for p in group[: days.shape[1]]], dtype=object).T
        for name, group in groups.items()
    }
    gaps = MISSING_WORDS | {str(code).casefold() for code in table.missing}
    for row, cell in zip(np.nonzero(~real)[0], next(iter(blocks.values()))[~real], strict=True):
        value = to_number(cell, ".") or to_number(cell, ",") or 0
        if cell.casefold() not in gaps and value > 0 and value not in table.missing:
            cause = f"{cell!r} stands on a day that does not exist"
            if table.form is PLAIN:
                raise table.error(f"{cause}; if it marks a gap, list it under `missing`", row)
            where = f"On line {table.lines[row]}, {cause}"
            table.warn("impossible day", f"{where}. Such values are left out; check that row.")
            break
    order = np.argsort(days[real], kind="stable")
    rows = np.nonzero(real)[0][order]
    # Other numbers in a row sum up its month, and would compete with the values.
    gathered = {position for group in groups.values() for position in group}
    keys = {name_key(name) for name in (*names.STATION, table.roles.get("station", "station"))}
    labels = label_columns(table)
    kept = [
        p
        for p, name in enumerate(table.columns)
        if p in labels
        or name_key(name) in keys
        or (
            name_key(name) in names.UNIT and not any(map(is_number, written_sample(table.cells[p])))
        )
        if p not in gathered
    ]
    cells = [np.array(table.cells[p], dtype=object)[rows].tolist() for p in kept]
    cells += [days[real][order].astype(str).tolist()]
    cells += [block[real][order].tolist() for block in blocks.values()]
    table.note("wide table", f"Each row holds up to {days.shape[1]} days.")
    first = next(iter(groups.values()))[0]
    return replace(
        table,
        columns=[*(table.columns[p] for p in kept), "date", *groups],
        cells=cells,
        lines=table.lines[rows],
        units={len(kept) + 1: table.units[first]} if first in table.units else {},
        roles=table.roles | {"date": "date"},
        open_end=table.open_end and len(groups) == 1,
    )
