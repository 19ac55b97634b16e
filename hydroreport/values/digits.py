"""The digits that a number is printed with, and their French and LaTeX spellings."""

import math

from hydroreport.units import declared, from_si

SIGNIFICANT = 4
THIN_SPACE = "\u202f"
NO_BREAK_SPACE = "\u00a0"
_SHORT = 8  # a value with this many digits or fewer was most likely typed
_SPOKEN = {"€": "euros", "EUR": "euros", "$": "dollars", "hab": "habitants"}


def literal(value: float, decimals: int | None = None, significant: int = SIGNIFICANT) -> str:
    """A Python literal: `decimals` places, or `significant` digits and the whole integer part.

    Trailing zeros are dropped only when they are exact, so "20.50" is rounded and "20.5" is not.
    """
    if not math.isfinite(value):
        raise ArithmeticError(f"valeur non finie ({value})")
    if decimals is not None:
        text = f"{value:.{decimals}f}"
        return text.removeprefix("-") if float(text) == 0 else text
    if value == 0:
        return "0"
    mantissa, power = f"{value:.{significant - 1}e}".split("e")
    exponent, suffix = int(power), ""
    if exponent < -4 or exponent > 14:
        suffix = f"e{exponent}"
    else:
        mantissa = f"{value:.{max(0, significant - 1 - exponent)}f}"
    if "." in mantissa and math.isclose(float(mantissa + suffix), value, rel_tol=1e-12):
        mantissa = mantissa.rstrip("0").removesuffix(".")
    return mantissa + suffix


def typed_literal(value: float) -> str:
    """Like `literal`, but a short exact value, such as a price, keeps all its digits."""
    exact = math.isclose(float(f"{value:.{_SHORT}g}"), value, rel_tol=1e-13)
    return literal(value, significant=_SHORT if exact else SIGNIFICANT)


def _spell(text: str, space: str, comma: str) -> tuple[str, str]:
    mantissa, _, exponent = text.partition("e")
    sign = "-" if mantissa.startswith("-") else ""
    whole, _, fraction = mantissa.removeprefix("-").partition(".")
    grouped = f"{int(whole):,}".replace(",", space)
    return sign + grouped + (comma + fraction if fraction else ""), exponent


def french(text: str) -> str:
    """A literal as French text: "−1 250,5", "1,3 × 10⁻⁶"."""
    mantissa, exponent = _spell(text, THIN_SPACE, ",")
    if exponent:
        power = exponent.translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))
        mantissa += f"{THIN_SPACE}×{THIN_SPACE}10{power}"
    return mantissa.replace("-", "−")


def tex(text: str) -> str:
    """A literal as French LaTeX."""
    mantissa, exponent = _spell(text, r"\,", "{,}")
    if not exponent:
        return mantissa
    return f"10^{{{exponent}}}" if mantissa == "1" else rf"{mantissa} \times 10^{{{exponent}}}"


def with_unit(number: str, unit: str) -> str:
    """Join French digits and their unit so that no line breaks between them."""
    if unit in ("an", "jour", "heure") and abs(_plain(number)) >= 2:
        unit += "s"
    return number + unit if unit in ("", "°") else number + NO_BREAK_SPACE + unit


def _plain(number: str) -> int:
    return int("".join(filter(str.isdigit, number.partition(",")[0].partition("×")[0])) or 0)


def show(value: float, unit: str = "", decimals: int | None = None) -> str:
    """An SI `value` as French text in `unit`, with four significant digits or `decimals` places.

    >>> show(0.1, "l/s", 1).split()
    ['100,0', 'l/s']
    """
    unit = declared(unit)
    return with_unit(french(literal(from_si(float(value), unit), decimals)), unit)


def rounded(number: float, unit: str = "") -> str:
    """A number in `unit` to three significant digits, with millions in words.

    >>> rounded(98_412_345.67, "DA").split()
    ['98,4', 'millions', 'de', 'DA']
    """
    number = float(f"{number:.3g}")
    size, word = (1e9, "milliard") if abs(number) >= 1e9 else (1e6, "million")
    if abs(number) < size:
        return with_unit(french(literal(number, significant=3)), unit)
    count = french(literal(number / size, significant=3))
    amount = f"{count}{NO_BREAK_SPACE}{word}{'s' * (abs(number) >= 2 * size)}"
    if not unit:
        return amount
    noun, slash, per = unit.partition("/")
    noun = _SPOKEN.get(noun, noun)
    of = "d'" if noun.startswith(("a", "e", "i", "o", "u", "hab")) else "de "
    return f"{amount} {of}{noun}{' par an' if per == 'an' else slash + per}"
