"""Sizes and times for messages."""

from math import inf, log10

_YEAR = 31557600
_TIMES = (("ms", 1e-3, 999), ("s", 1, 99), ("minutes", 60, 99), ("hours", 3600, 48), ("days", 86400, 730))


def bytes_in_words(size: float) -> str:
    size = min(size, 10**300)
    for unit in ("bytes", "kB", "MB", "GB", "TB", "PB"):
        if size < 999.5:
            return f"{size:.3g} {unit}"
        size /= 1000
    return f"10^{log10(size) + 18:.0f} bytes"


def seconds_in_words(seconds: float) -> str:
    for unit, length, most in (*_TIMES, ("years", _YEAR, 1e6)):
        if seconds < most * length:
            return f"about {float(f'{seconds / length:.2g}'):,g} {unit}"
    return "ages" if seconds == inf else f"about 10^{log10(seconds / _YEAR):.0f} years"
