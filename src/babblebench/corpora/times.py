"""Times as people write them in lists and label files."""

import re

from babblebench.errors import InputError

DECIMAL = r"[0-9]{1,12}(?:[.,][0-9]*)?(?:e[-+]?[0-9]{1,2})?|[.,][0-9]+"
NO_VALUE = {"", "-", "na", "n/a", "nan", "none", "null"}
_THOUSANDS = re.compile(r"[1-9]([0-9]{0,2},|[0-9]?\.)[0-9]{3}")
_TIME = re.compile(rf"(?:(?:([0-9]{{1,3}}):)?([0-9]{{1,4}}):)?({DECIMAL})\s*(ms|s|sec)?")


def seconds_of(text: str, *, per_second: float = 1) -> float | None:
    """None for no time, or Kaldi's -1. ``per_second`` is for a bare number in another unit."""
    if text.lower() in NO_VALUE or re.fullmatch(r"-1([.,]0*)?", text):
        return None
    if not (found := _TIME.fullmatch(text.lower())):
        raise InputError(f"'{text}' is not a time. Write seconds, like 75.25 or 1:15.25.")
    hours, minutes, number, unit = found.groups("")
    value = float(number.replace(",", "."))
    if minutes or unit:
        return (
            3600 * int(hours or 0) + 60 * int(minutes or 0) + value / (1000 if unit == "ms" else 1)
        )
    if per_second >= 1000 and _THOUSANDS.fullmatch(number):
        raise InputError(f"the mark in '{text}' may separate thousands. Write it without one.")
    return value / per_second
