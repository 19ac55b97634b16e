"""Plain text as HTML: escaped, and with each script in its own direction."""

import re
from html import escape

from hydroreport.render.characters import substituted

_LETTERS = "\u0600-\u06ff\u0750-\u077f\u08a0-\u08ff\ufb50-\ufdff\ufe70-\ufefc"
ARABIC = re.compile(f"[{_LETTERS}]+(?:[\\s\\d-]+[{_LETTERS}]+)*")
# A number or Latin words, up to their unit: "35 320", "1,19 m/s", "20 %".
_LEFT_TO_RIGHT = re.compile(
    f"([−+]?[^\\W{_LETTERS}](?:[^{_LETTERS}()«»]*(?:[^\\W{_LETTERS}]|[%‰°]))?)"
)
# A line could break at the slash of a unit, or at the point of "II.3".
_WHOLE = re.compile(
    r"(?:(?<=\d\u00a0)|(?<=\u00a0\())\w{1,5}(?:/\w{1,5})+|\b[A-Z]{1,5}(?:\.\d{1,3}){1,3}"
)
_CONTROLS = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
# The text font has only some raised and lowered digits: mixing fonts would show.
_RAISED, _LOWERED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺ᵉʳ", "₀₁₂₃₄₅₆₇₈₉"
_SHIFTED = re.compile(f"(?![¹²³](?![{_RAISED}]))[{_RAISED}]+|[{_LOWERED}]+")
_LEVEL = str.maketrans(_RAISED + _LOWERED, "0123456789−+er0123456789")
WEB_ADDRESS = re.compile(r"#|https?://|mailto:", re.IGNORECASE)
"""The only links that a report keeps."""


def printable(text: str) -> str:
    """The text without the characters that XML forbids, and with equivalents for usual emoji."""
    return _CONTROLS.sub(" ", substituted(text))


def scripts(text: str, right_to_left: bool) -> list[tuple[str, bool]]:
    """Each run of the text, and whether it reads from right to left."""
    pattern = _LEFT_TO_RIGHT if right_to_left else re.compile(f"({ARABIC.pattern})")
    runs = enumerate(pattern.split(printable(text)))
    return [(run, right_to_left != bool(index % 2)) for index, run in runs if run]


def text_html(text: str, right_to_left: bool = False) -> str:
    """Escaped HTML, with Arabic runs, units and raised digits marked up."""
    text = printable(text)
    if not right_to_left and ARABIC.match(text) and not re.search("[A-Za-z]", text):
        # A whole name, whose number or punctuation is on its left.
        return f'<span lang="ar" dir="rtl" class="arabic">{_escaped(text)}</span>'
    if not right_to_left:
        return ARABIC.sub(r'<span lang="ar" class="arabic">\g<0></span>', _escaped(text))
    runs = ((_escaped(run), arabic) for run, arabic in scripts(text, right_to_left=True))
    return "".join(run if arabic else f'<span dir="ltr">{run}</span>' for run, arabic in runs)


def _escaped(text: str) -> str:
    text = _WHOLE.sub(r'<span class="whole">\g<0></span>', escape(text, quote=False))
    return _SHIFTED.sub(_shift, text)


def _shift(match: re.Match[str]) -> str:
    tag = "sub" if match[0][0] in _LOWERED else "sup"
    return f"<{tag}>{match[0].translate(_LEVEL)}</{tag}>"
