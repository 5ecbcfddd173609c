"""Units as hydrologists spell them, converted with Pint to m3/s, mm/day and degC."""

import re
import unicodedata
from functools import cache, lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from floodmark.io.errors import InputError

TARGETS = {"discharge": "m3/s", "precipitation": "mm/day", "temperature": "degC"}

# A small registry loads in milliseconds, and in it "ml" cannot be mistaken for millilitres.
_DEFINITIONS = """
m = [length]
s = [time]
K = [temperature]
degC = K; offset: 273.15
degF = 5 / 9 * K; offset: 459.67 * 5 / 9
mm = m / 1000
cm = m / 100
hm = 100 * m
km = 1000 * m
inch = 0.0254 * m
ft = 0.3048 * m
l = m ** 3 / 1000
ML = 1000 * m ** 3
GL = 1000 * ML
kg = l
kcf = 1000 * ft ** 3
acft = 43560 * ft ** 3
min = 60 * s
h = 3600 * s
day = 86400 * s
"""
_SPELLINGS = {
    "m": "m meter meters metre metres",
    "mm": "mm millimeter millimeters millimetre millimetres",
    "cm": "cm",
    "hm": "hm",
    "km": "km",
    "kcf": "kcf",
    "acft": "acft af",
    "inch": "in inch inches",
    "ft": "ft foot feet",
    "l": "l liter liters litre litres",
    "ML": "ml megaliter megaliters megalitre megalitres",
    "GL": "gl gigaliter gigaliters gigalitre gigalitres",
    "kg": "kg",
    "s": "s sec second seconds",
    "min": "min minute",
    "h": "h hr hour",
    "day": "d day tag",
}
_NAMES = {word: name for name, words in _SPELLINGS.items() for word in words.split()}
_SHORTHANDS = (
    (r"^(cumecs?|cms|m3 ?s|m3 ?sec|m3ps|cbm/s)$", "m3/s"),
    (r"^(cfs|cusecs?|ft3 ?s)$", "ft3/s"),
    (r"^kcfs$", "kcf/s"),
    (r"^ac(re)?[ -]?(ft|feet|foot)", "acft"),
    (r"^mm3(?! ?(/ ?s|s-1)$).*", "?"),  # but for a second, this is Mm3 in the wrong case
    (r"^(c?m) ?([üu] .*|a ?s ?l|aod|ahd|ngf|nh?n|nap)$", r"\1"),  # a height above a datum
    (r"^ft i ?", "ft"),
    (r"^(lps|l ?s)$", "l/s"),
    (r"^(mm|ml) ?(d|day)$", r"\1/day"),
    (r"^mm ?(h|hr)$", "mm/h"),
    (r"^(?:cubic|cu) ?([a-z]+)", r"\g<1>3"),
    (r"\s*\bper\b\s*", "/"),
)
_TEMPERATURES = {"c": "degC", "celsius": "degC", "f": "degF", "fahrenheit": "degF"}
_TEMPERATURES |= {"k": "K", "kelvin": "K"}
_KINDS = {(3, -1): "flow", (1, -1): "rate", (1, 0): "depth", (3, 0): "volume"}
_LENGTHS = {
    "l": 3,
    "ML": 3,
    "GL": 3,
    "kg": 3,
    "kcf": 3,
    "acft": 3,
    "s": 0,
    "min": 0,
    "h": 0,
    "day": 0,
}
_FITS = {
    "discharge": ("flow", "rate", "depth"),
    "precipitation": ("rate", "depth"),
    "temperature": ("temperature",),
}


_POWERS = {"tenth": -1, "hundredth": -2, "thousand": 3, "million": 6}
_FACTOR = re.compile(
    r"[x×*]? ?(?:(?:10 ?(?:\^|\*\*)|1e)(?P<power>[+-]?\d)|0[.,](?P<small>0{0,8}1)"
    r"|1/1(?P<part>0{1,9})|1(?P<large>0{1,9}|(?:,000){1,3})"
    rf"|(?P<word>{'|'.join(_POWERS)})s?(?: of)?(?: an?\b)?)(?![\d.,])[ _*×]*",
    re.IGNORECASE,
)


def _scaled(text: str) -> tuple[int, str]:
    """The power of ten that a unit starts with, as "0.1 mm" does, and the unit without it."""
    text = re.sub(
        "10([⁻¹²³⁴-⁹]+)",
        lambda found: f"10^{unicodedata.normalize('NFKC', found[1])}",
        text.strip(),
    )
    text = text.replace("−", "-")
    if tail := re.fullmatch(r"(.*[^\d\s]) ?/ ?1(0{1,3})", text):
        return -len(tail[2]), tail[1]
    if not (found := _FACTOR.match(text)):
        return 0, text
    power = int(found["power"] or 0) + _POWERS.get((found["word"] or "").lower(), 0)
    power += (found["large"] or "").count("0") - len(found["small"] or found["part"] or "")
    return power, text[found.end() :]


def has_factor(text: str) -> bool:
    """Whether a unit has a factor."""
    return _scaled(text)[0] != 0


def is_volume_per_time(flow: str, volume: str) -> bool:
    """Whether a unit of flow is this unit of volume over some time."""
    return (_scaled(flow)[0], _factors(flow)[:1]) == (_scaled(volume)[0], _factors(volume))


def _factors(text: str) -> list[tuple[str, int]]:
    """A unit as names with powers, without its factor; empty if it is none that we know."""
    text = _scaled(text.replace("Â", ""))[1]  # UTF-8 that was once read as Latin-1 has m³ as mÂ³
    text = re.sub(r"Mm(?=\^?[3³])", "hm", text)  # to hydrologists, a million cubic metres
    text = unicodedata.normalize("NFKC", text.replace("º", "°")).casefold().replace("−", "-")
    text = re.sub(r"[\s_.·*]+", " ", re.sub(r"\*\*|[\^(){}\[\]]", "", text)).strip()
    if scale := _TEMPERATURES.get(re.sub(r"^(°|deg(rees?)?) ?", "", text)):
        return [(scale, 1)]
    for pattern, full in _SHORTHANDS:
        text = re.sub(pattern, full, text)
    term = r" ?(/?) ?([a-z]+)(-?[1-3])?"
    terms = re.findall(term, text)
    if re.sub(term, "", text) or len(terms) > 4 or any(word not in _NAMES for _, word, _ in terms):
        return []
    factors, sign = [], 1
    for slash, word, power in terms:
        sign = -1 if slash else sign
        factors.append((_NAMES[word], sign * int(power or 1)))
    return factors


@lru_cache(maxsize=4096)
def kind(text: str) -> str | None:
    """What a unit measures: "flow", "rate" (depth per time), "depth", "volume" and so on."""
    factors = _factors(text)
    if factors and factors[0][0] in _TEMPERATURES.values():
        return "temperature"
    length = sum(_LENGTHS.get(name, 1) * power for name, power in factors)
    time = sum(power for name, power in factors if _LENGTHS.get(name) == 0)
    return _KINDS.get((length, time))


def fits(text: str, quantity: str) -> bool:
    """Whether a quantity can have this unit. Metres and feet are stages and m/s is a velocity."""
    if quantity == "discharge" and kind(text) in ("rate", "depth"):
        return _factors(text)[0][0] not in ("m", "ft", "cm", "hm", "km")
    return kind(text) in _FITS[quantity]


def same(one: str, other: str, quantity: str) -> bool:
    """Whether two units that fit a quantity give the same daily values."""
    probe = np.array([1.0, 100.0])
    if (kind(one) == "flow") != (kind(other) == "flow"):
        return False
    first, second = (convert(probe, unit, quantity, 1.0) for unit in (one, other))
    return bool(np.allclose(first, second, rtol=1e-9, atol=0))


def convert(
    values: NDArray[np.float64], unit: str, quantity: str, area_km2: float | None = None
) -> NDArray[np.float64]:
    """Daily values in the quantity's target unit. A bare depth is a depth per day."""
    if not fits(unit, quantity):
        raise InputError(f"{unit!r} is not a unit of {quantity}; check `units`")
    if power := _scaled(unit)[0]:
        values = values * 10**power if power > 0 else values / 10**-power
    factors = _factors(unit)
    if factors == _factors(TARGETS[quantity]):
        return values
    if kind(unit) == "depth":
        factors.append(("day", -1))
    registry = _registry()
    source = registry.Unit(" * ".join(f"{name} ** {power}" for name, power in factors))
    amount = registry.Quantity(values, source)
    if quantity == "discharge" and kind(unit) != "flow":
        if area_km2 is None or not 0 < area_km2 < np.inf:
            raise InputError(f"discharge in {unit} needs the catchment's area; set `area_km2`")
        amount = amount * registry.Quantity(area_km2, "km ** 2")
    return np.asarray(amount.m_as(TARGETS[quantity].replace("m3", "m ** 3")), dtype=float)


@cache
def _registry() -> Any:
    import pint

    registry: Any = pint.UnitRegistry(None)
    registry.load_definitions(_DEFINITIONS.splitlines())
    return registry
