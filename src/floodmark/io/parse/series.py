"""One series from a file of several: the rows of one station, parameter and statistic."""

import re
from collections.abc import Iterable, Mapping

from floodmark.io.parse import units
from floodmark.io.parse.columns import Spec
from floodmark.io.parse.names import PARAMETER, SERIES, STATION, UNIT, misfit, quantity_of
from floodmark.io.parse.numbers import is_number
from floodmark.io.parse.table import Table


def _listing(values: Iterable[str]) -> str:
    names = [value[:40] or "(empty)" for value in values]
    return ", ".join(names[:10]) + (" and more" if len(names) > 10 else "")


def _key(code: object) -> str:
    """A code without its case, and without the zeros that a spreadsheet takes or adds."""
    return re.sub(r"^0+(?=\d)|(?<=\d)\.0$", "", str(code).strip().casefold())


def _rows_with(table: Table, position: int, codes: Iterable[str]) -> Table:
    wanted = set(codes)
    return table.where([cell in wanted for cell in table.cells[position]])


def filter_rows(table: Table, where: Mapping[str, object]) -> Table:
    """The rows that have, in each named column, the value or one of the values given."""
    for name, values in where.items():
        position = table.position(str(name))
        wanted = set(map(_key, values if isinstance(values, list | tuple) else [values]))
        present = dict.fromkeys(table.cells[position])
        if not (found := [cell for cell in present if _key(cell) in wanted]):
            raise table.error(
                f"no row has {values!r} under {name!r}, only {_listing(present)}; check `where`"
            )
        table = _rows_with(table, position, found)
        table.note("rows chosen", f"Only rows whose {name!r} is {_listing(found)} are read.")
    return table


def one_station(table: Table, spec: Spec) -> Table:
    """The rows of the station that `spec` names, or of the only one."""
    declared = table.roles.get("station")
    names = (declared,) if declared else STATION
    ids = table.text(*names) if table.has(*names) else []
    present, wanted = list(dict.fromkeys(filter(None, ids))), spec.get("station")
    numeric = len(present) > max(1, len(ids) / 2) and all(map(is_number, present))
    if not declared and (numeric or (wanted is None and len(present) == len(ids) > 2)):
        return table  # labels of rows, or a column of values such as "Gauge [m3/s]"
    if wanted is None and len(present) > 1:
        raise table.error(
            f"holds several stations ({_listing(present)}); set `station`", ids.index(present[1])
        )
    known = present or [table.facts.get("station", "")]
    if wanted is not None and wanted not in known:
        alike = [name for name in known if _key(name.removeprefix("USGS-")) == _key(wanted)]
        if len(alike) != 1:
            hint = f", only {_listing(known)}" if any(known) else "; set `station_column`"
            raise table.error(f"holds no `station` {wanted!r}{hint}")
        wanted = alike[0]
    if present:
        table.facts["station"] = wanted or present[0]
    if wanted is None or len(present) < 2:
        return table
    return _rows_with(table, table.position(*names), [wanted])


def label_columns(table: Table) -> list[int]:
    """The columns that say what a row holds: its parameter first, then its statistic."""
    names = [
        (*table.form.parameter, *PARAMETER),
        *((name,) for name in (*SERIES, *table.form.series)),
    ]
    found = [table.position(*group) for group in names if table.has(*group)]
    return [p for p in found if not any(map(_is_measurement, table.cells[p][:50]))]


def _is_measurement(cell: str) -> bool:
    return is_number(cell) and not _key(cell).isdecimal()


def meaning_of(table: Table, code: str) -> str:
    """What the format's legend says of a parameter's code, or else the code."""
    return next((text for key, text in table.form.legend.items() if _key(key) == _key(code)), code)


def one_series(table: Table, spec: Spec, quantity: str, peaks: bool) -> Table:
    """The rows of the one parameter and statistic that can be the wanted quantity."""
    for position in label_columns(table):
        cells, name = table.cells[position], table.columns[position]
        present = {code: meaning_of(table, code) for code in dict.fromkeys(cells) if code}
        if len(present) < 2 or any(
            table.has(k) and table.position(k) == position for k in spec.get("where", ())
        ):
            continue
        in_unit = dict(zip(cells, table.text(*UNIT), strict=True)) if table.has(*UNIT) else {}
        ranks = {
            code: _rank(meaning, in_unit.get(code, ""), quantity, peaks)
            for code, meaning in present.items()
        }
        best = [code for code, rank in ranks.items() if rank == min(ranks.values())]
        if len({_key(code) for code in best}) > 1:
            raise table.error(
                f"holds several series under {name!r} ({_listing(present)}); "
                f"set `where` to the one with the {quantity}"
            )
        table = _rows_with(table, position, best)
        others = _listing(code for code in present if code not in best)
        table.note("rows chosen", f"Rows whose {name!r} is {best[0]} are read, and not {others}.")
    return table


def _rank(meaning: str, unit: str, quantity: str, peaks: bool) -> tuple[int, bool, int]:
    """The lower, the better a series serves: by its quantity, its step and its statistic."""
    named = quantity_of(meaning)
    if named is None and units.kind(unit):
        named = quantity if units.fits(unit, quantity) else "other"
    coarse = not peaks and re.search("month|monat|annual|year|jahr", meaning.casefold()) is not None
    return {quantity: 0, None: 1}.get(named, 2), coarse, misfit(meaning, quantity, peaks)


def series_labels(table: Table) -> list[str]:
    """What the rows and the header say of a table's one series."""
    codes = [next(filter(None, table.cells[p]), "") for p in label_columns(table)]
    stated = [table.facts.get(key, "") for key in ("parameter", "statistic")]
    return [meaning_of(table, code) for code in (*codes, *stated) if code]


def two_series_hint(table: Table, rows: tuple[int, int], position: int) -> str:
    """The keys that part two rows of one date, with a column that tells them apart."""
    for at, cells in enumerate(table.cells):
        one, other = (cells[row] for row in rows)
        if at != position and one != other and len(set(cells)) <= min(50, len(cells) / 3):
            return (
                f"they differ in {table.columns[at]!r} ({_listing((one, other))}), so choose "
                "by `where`, or by `station` and `station_column`"
            )
    return "remove one, or set `station`, `where` or `date_column`"
