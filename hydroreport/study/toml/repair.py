"""Rewrite what TOML rejects or misreads but has only one meaning. Lines keep their numbers."""

import re

STRING = (
    r'"""(?:[^"\\]++|\\[\s\S]|"(?!""))*+"{3,5}'
    r"|'''(?:[^']++|'(?!''))*+'{3,5}"
    r'|"(?!"")(?:[^"\\\n]++|\\.)*+"'
    r"|'(?!'')[^'\n]*+'"
)
_LETTER = r"[\w\u0300-\u036f\u064b-\u065f-]"
_ODD_SPACE = r"[\xa0\u2000-\u200f\u202a-\u202f\u205f\u2060\u2066-\u2069\u3000\f]"
_TOKEN = re.compile(
    # Runs of ordinary text go by in one match, which keeps long tables fast.
    r"(?P<plain>(?:[ \t\n=,.+:\[\]{}]++|[A-Za-z0-9_-]++(?![^\x00-\x7f]))++)"
    rf"|(?P<string>{STRING})|#.*|(?:\"\"\"|''')[\s\S]*|[\"'].*"
    rf"|(?P<word>{_LETTER}++)|(?P<space>{_ODD_SPACE})|(?P<minus>−(?=\d))"
)
_KEY_END = re.compile(rf"(?:[ \t.]|{_LETTER}|{_ODD_SPACE}){{0,200}}+(?:=|(?P<header>\]))")
_HEADER_START = re.compile(r"\s*\[\[?[^=,\[\]]*")
_NUMBER = re.compile(r"-?\d+")
_FILE_NAME = re.compile(
    r"\.(csv|tsv|txt|xls[xm]?|ods|inp|md|bib|png|jpe?g|gif|webp|svg|css|html|j2|jinja|toml|pdf)"
    r'(#[^"]*)?"$',
    re.IGNORECASE,
)
_SURE_ESCAPE = r'\\(?:["\\]|u[0-9A-Fa-f]{4}|U[0-9A-Fa-f]{8}|[ \t]*\n)'
_BACKSLASH = re.compile(rf"({_SURE_ESCAPE})|\\")
_ESCAPE = re.compile(rf"{_SURE_ESCAPE}|\\[btnfr]|(\\)")
_MATHS = re.compile(r"\$\$[^$]+\$\$|\$(?=\S)[^$\n]+(?<=\S)\$")


def repair(text: str) -> str:
    """Quote accented keys, keep the backslashes of paths and maths, and mend odd spaces."""
    if text.isascii() and "\\" not in text:
        return text
    return _TOKEN.sub(_repair_token, text)


def growth(text: str) -> list[tuple[int, int]]:
    """Where `repair` lengthens a text: each place in the result, and the excess from there on."""
    found, excess = [(0, 0)], 0
    for token in _TOKEN.finditer(text):
        if grown := len(_repair_token(token)) - len(token[0]):
            excess += grown
            found.append((token.end() + excess, excess))
    return found


def _repair_token(token: re.Match[str]) -> str:
    text = token[0]
    match token.lastgroup:
        case "string" if text[0] == '"' and "\\" in text:
            return _repair_backslashes(text)
        case "word" if not text.isascii():
            if _NUMBER.fullmatch(text):
                return "".join(c if c == "-" else str(int(c)) for c in text)
            return f'"{text}"' if _is_key(token) else text
        case "space":
            return " "
        case "minus":
            return "-"
    return text


def _is_key(word: re.Match[str]) -> bool:
    end = _KEY_END.match(word.string, word.end())
    if not end or not end["header"]:
        return bool(end)
    before = word.string[max(0, word.start() - 200) : word.start()].rpartition("\n")[2]
    return bool(_HEADER_START.fullmatch(before))


def _literal(text: str) -> str:
    return _BACKSLASH.sub(lambda found: found[1] or "\\\\", text)


def _repair_backslashes(string: str) -> str:
    # In $\theta$ or $\frac{a}{b}$, nobody means a tab or a form feed.
    string = _MATHS.sub(lambda maths: _literal(maths[0]), string)
    if string.startswith('"""'):
        return _ESCAPE.sub(lambda found: "\\\\" if found[1] else found[0], string)
    if _FILE_NAME.search(string[-300:]) or any(_ESCAPE.findall(string)):
        return _literal(string)
    return string
