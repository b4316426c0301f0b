"""Text files and numbers, as people and their programs write them."""

import codecs
import math
import re
import unicodedata
from functools import lru_cache

INCH = 25.4

_POUND_FORCE = 4.4482216152605
_UNITS: dict[str, dict[str, float]] = {
    "mm": {"mm": 1, "um": 1e-3, "μm": 1e-3, "cm": 10, "m": 1000, "in": INCH, "inch": INCH, "inches": INCH, '"': INCH},
    "°": {"°": 1, "deg": 1, "degrees": 1, "rad": math.degrees(1)},
    "N": {"n": 1, "kn": 1000, "lbf": _POUND_FORCE},
    "N·m": {"nm": 1, "ncm": 0.01, "nmm": 1e-3, "knm": 1000},
    "MPa": {"mpa": 1, "n/mm2": 1, "gpa": 1000},
    "kW": {"kw": 1, "w": 1e-3},
    "kg": {"kg": 1, "g": 1e-3},
}
"""Factors into each of our units, by the names that `_spelt` gives."""

_QUANTITY = re.compile(r"([+-]?(?:\d+/0*[1-9]\d*|[\d.,]*\d[.,]?(?:e[+-]?\d+)?))\s*([^\d\s.,+-].*)?", re.IGNORECASE)


def decoded(content: bytes) -> str:
    """UTF-8, UTF-16 or UTF-32. A byte that is not UTF-8 is taken as cp1252. Lines end in \\n."""
    if content.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        text = content.decode("utf-32", "replace")
    elif content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        text = content.decode("utf-16", "replace")
    elif content.count(0) > len(content) / 4:
        text = content.decode("utf-16-be" if content[::2].count(0) > content[1::2].count(0) else "utf-16-le", "replace")
    else:
        escaped = content.decode("utf-8-sig", "surrogateescape")
        text = re.sub(
            "[\udc80-\udcff]", lambda byte: bytes([ord(byte[0]) - 0xDC00]).decode("cp1252", "replace"), escaped
        )
    return text.replace("\r\n", "\n").replace("\r", "\n")


@lru_cache(1024)
def folded(name: str) -> str:
    """Without case, spaces, hyphens and underscores."""
    return re.sub(r"[\s_-]", "", unicodedata.normalize("NFKC", name)).casefold()


def factor(name: str, unit: str) -> float | None:
    """From the unit so named to one of ours; None if it is no such unit."""
    return 1 if _spelt(name) == _spelt(unit) else _UNITS.get(unit, {}).get(_spelt(name))


def read_quantity(text: str, unit: str) -> float:
    """A number like `1,25`, `0.25 in` or `1/4"`, in `unit`. Raises ValueError with the cause."""
    match = _QUANTITY.fullmatch(unicodedata.normalize("NFKC", text).replace("−", "-").replace("⁄", "/").strip())
    if not match or len(re.findall("[.,]", match[1])) > 1:
        raise ValueError("is not a number")
    figure, name = match.groups()
    if re.fullmatch(r"[+-]?[1-9]\d{0,2},\d{3}", figure):
        raise ValueError(f"could mean {figure.replace(',', '.')} or {figure.replace(',', '')}")
    if (scale := factor(name, unit) if name else 1) is None:
        known = ", ".join(_UNITS.get(unit, [unit])) if unit else "no unit"
        raise ValueError(f"has the unit {name}, but this takes {known}")
    numerator, _, denominator = figure.replace(",", ".").partition("/")
    return float(f"{float(numerator) / float(denominator or 1) * scale:.15g}")


def _spelt(unit: str) -> str:
    return re.sub(r"[\s·*.^]", "", unicodedata.normalize("NFKC", unit)).casefold().replace("′′", '"')
