"""Warnings and notes, and how a store carries them. No other module touches these attributes."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, Literal, Self, TypeVar

if TYPE_CHECKING:
    import xarray as xr

Level = Literal["warning", "note"]
Carrier = TypeVar("Carrier", "xr.Dataset", "xr.DataArray")
_Names = dict[Level, tuple[str, str]]

#: The flag of a sentence that was stored without one.
UNFLAGGED = "see text"

# For each level, the attribute with one sentence a line, and that with one flag a line.
_OF_STORE: _Names = {
    "warning": ("warnings", "flags"),
    "note": ("notes", "note_flags"),
}
_OF_VARIABLE: _Names = _OF_STORE | {"note": ("comment", "note_flags")}
_CONFINED = ", for "


class Notice(str):
    """A sentence for the user, with a `flag` of a few words that stands for it in a table.

    A warning puts a number in doubt, and says what to do. A note says what was done. A notice is
    also its own text, so it can be printed, joined and searched like any string.

    Where a store serves several design-flood methods, `method` may confine a notice to one.
    """

    flag: str
    level: Level
    method: str

    def __new__(cls, flag: str, text: str, level: Level = "warning", method: str = "") -> Self:
        notice = super().__new__(cls, " ".join(text.splitlines()))
        notice.flag, notice.level, notice.method = flag, level, method
        return notice

    def __getnewargs__(self) -> tuple[str, str, Level, str]:  # type: ignore[override]
        return self.flag, self.text, self.level, self.method

    @property
    def text(self) -> str:
        """The sentence as a plain string."""
        return str(self)

    def about(self, subject: str) -> Notice:
        """The same notice, with `subject` and a colon before its text."""
        return Notice(self.flag, f"{subject}: {self}", self.level, self.method)

    def only_for(self, method: str) -> Notice:
        """The same notice, confined to one design-flood method."""
        return Notice(self.flag, self, self.level, method)


def note(flag: str, text: str) -> Notice:
    """A notice that casts no doubt."""
    return Notice(flag, text, "note")


def attach(carrier: Carrier, notices: Iterable[Notice]) -> Carrier:
    """A store, or one of its variables, with `notices` after those that it has."""
    names: _Names = _OF_STORE if hasattr(carrier, "data_vars") else _OF_VARIABLE
    return carrier.assign_attrs(_write([*_read(carrier.attrs, names), *notices], names))


def without(store: xr.Dataset, flag: str) -> xr.Dataset:
    """`store` without those of its own notices that have this `flag`."""
    kept = [notice for notice in _read(store.attrs, _OF_STORE) if notice.flag != flag]
    cleared = {key: "" for keys in _OF_STORE.values() for key in keys if key in store.attrs}
    return attach(store.assign_attrs(cleared), kept)


def notices_of(*stores: xr.Dataset) -> list[Notice]:
    """The notices of `stores` and of their variables, each once."""
    found = []
    for store in stores:
        found += _read(store.attrs, _OF_STORE)
        for name, values in store.data_vars.items():
            found += [notice.about(str(name)) for notice in _read(values.attrs, _OF_VARIABLE)]
    return list(dict.fromkeys(found))


def warnings_of(*stores: xr.Dataset) -> list[Notice]:
    """Those of their notices that are warnings."""
    return [notice for notice in notices_of(*stores) if notice.level == "warning"]


def flags(notices: Iterable[Notice]) -> list[str]:
    """Each flag once, those of warnings first."""
    ordered = sorted(notices, key=lambda notice: notice.level != "warning")
    return list(dict.fromkeys(notice.flag for notice in ordered))


def _read(attrs: Mapping[Any, Any], names: _Names) -> list[Notice]:
    found = []
    for level, keys in names.items():
        texts, marks = (str(attrs.get(key, "")).splitlines() for key in keys)
        if len(marks) != len(texts):
            marks = [UNFLAGGED] * len(texts)
        for mark, text in zip(marks, texts, strict=True):
            flag, _, method = mark.partition(_CONFINED)
            found.append(Notice(flag, text, level, method))
    return found


def _write(notices: list[Notice], names: _Names) -> dict[str, str]:
    attrs: dict[str, str] = {}
    for level, (texts, marks) in names.items():
        chosen = [notice for notice in dict.fromkeys(notices) if notice.level == level]
        if chosen or (level == "warning" and names is _OF_STORE):
            lines = (_CONFINED.join(filter(None, (each.flag, each.method))) for each in chosen)
            attrs |= {texts: "\n".join(chosen), marks: "\n".join(lines)}
    return attrs
