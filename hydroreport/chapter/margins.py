"""How far a check is from its limit.

It is read from the value and the limit as they are printed, so that it can be redone from the
page, and so that a check in a chapter's own words has one too.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal

from hydroreport.chapter.records import Check
from hydroreport.values import digits

_NUMBER = r"[−-]?\d+(?:\s\d{3})*(?:,\d+)?"
_VALUE = re.compile(rf"({_NUMBER})\s?([^\s\d]\S*)?(?:\s\(.+\))?")
_ONE_LIMIT = re.compile(rf"(au moins|plus de|au plus|moins de)\s({_NUMBER})\s?([^\s\d]\S*)?")
_RANGE = re.compile(
    rf"(?:entre|de)\s({_NUMBER})(\s[^\s\d]\S*)?\s(?:et|à)\s({_NUMBER})\s?([^\s\d]\S*)?"
)
_LEVEL = re.compile(r"(?:^|[._])(?:cote|niveau|altitude|temperature|ph)(?:$|_)[^.]*$|\.ph$")
_STRENGTH = re.compile(r"pression|contrainte|cavitation")
_LARGEST_COUNT = 100


@dataclass(frozen=True)
class Margin:
    """The distance to the nearest limit, in `unit`; negative beyond it."""

    gap: Decimal
    unit: str
    share: float | None
    """Of the limit; None when the limit is zero, or a level, whose origin is arbitrary."""

    def __str__(self) -> str:
        # Three digits, but no more decimals than the value and the limit have.
        places = min(-int(self.gap.as_tuple().exponent), max(2 - self.gap.adjusted(), 0))
        gap = digits.french(f"{self.gap:.{places}f}" if self.gap else "0")
        if self.unit == "%":
            return f"{gap}{digits.NO_BREAK_SPACE}point{'s' * (abs(self.gap) >= 2)}"
        text = digits.with_unit(gap, self.unit)
        if not self.share or abs(self.share) >= 1:
            return text
        percent = digits.french(digits.literal(100 * self.share, None, 2))
        return f"{text} ({digits.with_unit(percent, '%')})"


def _number(text: str) -> Decimal:
    return Decimal("".join(text.split()).replace(",", ".").replace("−", "-"))


def _unit(text: str | None) -> str:
    return text[:-1] if text and text in ("ans", "jours", "heures") else text or ""


def _limits(text: str) -> tuple[list[tuple[Decimal, int]], str]:
    """Each bound with the side on which the value must be, and their unit."""
    if (found := _RANGE.fullmatch(text)) and (not found[2] or found[2][1:] == found[4]):
        return [(_number(found[1]), 1), (_number(found[3]), -1)], _unit(found[4])
    if found := _ONE_LIMIT.fullmatch(text):
        side = 1 if found[1] in ("au moins", "plus de") else -1
        return [(_number(found[2]), side)], _unit(found[3])
    return [], ""


def margin(check: Check) -> Margin | None:
    """The margin of a check that compares a measure with a limit in the same unit."""
    found, (bounds, unit) = _VALUE.fullmatch(check.found), _limits(check.limit)
    if not found or not bounds or _unit(found[2]) != unit:
        return None
    value = _number(found[1])
    gap, bound = min(((value - bound) * side, bound) for bound, side in bounds)
    is_count = not unit and "," not in check.found + check.limit and bound < _LARGEST_COUNT
    agrees = gap >= 0 if check.status == "conforme" else gap < 0
    if is_count or not agrees:
        return None
    has_share = bound and not _LEVEL.search(check.key)
    return Margin(gap, unit, float(gap / abs(bound)) if has_share else None)


def _only_advises(check: Check) -> bool:
    """Whether it is a rule of good practice, on which the strength of the works does not rest."""
    return check.is_usual_range and not _STRENGTH.search(check.key)


def _governs(check: Check, found: Margin) -> bool:
    """Whether its margin says something of the design, and not of a value that was picked."""
    if re.findall(_NUMBER, check.found)[0] in re.findall(_NUMBER, check.limit):
        return False
    if _only_advises(check):
        is_remote = not found.unit and (found.share or 0) >= 1
        return bool(found.gap) and not is_remote and not _RANGE.fullmatch(check.limit)
    return not check.key.endswith(".plus_petit_diametre")


def tightest(checks: Iterable[Check]) -> Check | None:
    """The met check that leaves the least share of its limit.

    One that can fail the design, or bears on its strength, comes before a rule of good practice.
    These do not count: a value chosen equal to its limit, and so printed like it; the smallest
    bore; a usual range; a rule of practice that is met exactly, or by a pure number far from it.
    """
    ranked = [
        ((_only_advises(check), found.share is None, found.share or 0), check)
        for check in checks
        if check.status == "conforme" and (found := margin(check)) and _governs(check, found)
    ]
    return min(ranked, key=lambda item: item[0])[1] if ranked else None
