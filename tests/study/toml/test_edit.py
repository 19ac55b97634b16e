"""An edit changes its own value and its own lines, whatever the way the file was typed."""

import codecs
import copy
import random
import re
import unicodedata
from collections import Counter

import pytest

from hydroreport.errors import InputError
from hydroreport.study.encoding import decode
from hydroreport.study.toml.edit import edited
from hydroreport.study.toml.parser import parse_toml
from support import FUZZ, PROJECTS, ROOT


def put(*path, value):
    return {"op": "set", "path": path, "value": value}


def unset(*path):
    return {"op": "unset", "path": path}


def insert(*path, value):
    return {"op": "insert", "path": path, "value": value}


def move(*path, to):
    return {"op": "move", "path": path, "to": to}


def parsed(content):
    return parse_toml(decode(content, ""), "")


ROWS = "r = [\n  # le premier\n  { n = 1 },  # un\n  { n = 2 },\n]\n"
REPEATS = "# de A\n[[a]]\nn = 1\n[a.s]\nk = 1\n\n# de B\n[b]\n\n# de C\n[[a]]\nn = 2\n"
LAYOUTS = [
    ("[a]\nx   =  1   # m\n", put("a", "x", value=2.5), "[a]\nx   =  2.5   # m\n"),
    ("[a]\nx = 1.0\n", put("a", "x", value=1), "[a]\nx = 1.0\n"),
    ("[a]\nx = 1\n", put("a", "x", value=True), "[a]\nx = true\n"),
    ("[a]\nx = 'b'", put("a", "x", value="c\\d"), "[a]\nx = 'c\\d'"),
    ("j = 2024-01-02\n", put("j", value="2025-03-04"), "j = 2025-03-04\n"),
    ("[a]\n x = 1\n\n# de B\n[b]", put("a", "y", value=2), "[a]\n x = 1\n y = 2\n\n# de B\n[b]"),
    ("[a]\nx = 1", put("a", "y", value=2), "[a]\nx = 1\ny = 2"),
    ("", put("a", "x", value=1), "[a]\nx = 1\n"),
    ("# Étude\n\n[a]\n", put("format", value=1), "# Étude\nformat = 1\n\n[a]\n"),
    ("[a]\n\n[b]\n", put("a", "s", "k", value=1), "[a]\n\n[a.s]\nk = 1\n\n[b]\n"),
    ("[a.s]\nk = 1\n", put("a", "x", value=1), "[a]\nx = 1\n\n[a.s]\nk = 1\n"),
    ("s.k = 1\nx = 2\n", put("s", "j", value=3), "s.k = 1\ns.j = 3\nx = 2\n"),
    ("t = { a = 1 }\n", put("t", "b", value="c"), 't = { a = 1, b = "c" }\n'),
    ("t = { a = 1, b = 2 }\n", unset("t", "b"), "t = { a = 1 }\n"),
    ("t = { a = 1, b = 2 }\n", unset("t", "a"), "t = { b = 2 }\n"),
    ("[a]\n# note\nx = 1  # m\ny = 2\n", unset("a", "x"), "[a]\n# note\ny = 2\n"),
    ("[a.s]\nk = 1\n", unset("a", "s"), "[a]\n"),
    ("v = [\n 1, 2,\n 3, 4,\n]\n", put("v", value=[1, 2, 5, 4]), "v = [\n 1, 2,\n 5, 4,\n]\n"),
    ("v = [1, 2]\n", insert("v", 2, value=3), "v = [1, 2, 3]\n"),
    ("v = [1, 2, 3]\n", move("v", 0, to=2), "v = [2, 3, 1]\n"),
    ("r = []\n", insert("r", 0, value={"n": 1}), "r = [\n  { n = 1 },\n]\n"),
    (ROWS, insert("r", 2, value={"n": 3}), ROWS.replace("]", "  { n = 3 },\n]")),
    (ROWS, unset("r", 0), "r = [\n  { n = 2 },\n]\n"),
    (ROWS, move("r", 0, to=1), "r = [\n  { n = 2 },\n  # le premier\n  { n = 1 },  # un\n]\n"),
    (REPEATS, unset("a", 0), "# de B\n[b]\n\n# de C\n[[a]]\nn = 2\n"),
    (REPEATS, unset("b"), REPEATS.replace("# de B\n[b]\n\n", "")),
    (
        REPEATS,
        move("a", 0, to=1),
        "# de B\n[b]\n\n# de C\n[[a]]\nn = 2\n\n# de A\n[[a]]\nn = 1\n[a.s]\nk = 1\n",
    ),
    ("[a]\n\n# libre\n\n[b]\n# x = 1\n\n[c]\n", unset("b"), "[a]\n\n# libre\n\n[c]\n"),
    ("# Étude\n[a]\n\n[b]\n", unset("a"), "# Étude\n[b]\n"),
    ("[a] # [x]\n[a.s]\n", insert("a", 1, value={}), "[[a]] # [x]\n[a.s]\n\n[[a]]\n"),
    ("[[a]]\nn = 1\n\n[b]\n", unset("a", 0), "[b]\n"),
    (
        '[Réseau]\nf = "a\\topo.csv"\nDébit\xa0= −2 # é\n',
        put("reseau", "debit", value=3),
        '[Réseau]\nf = "a\\topo.csv"\nDébit\xa0= 3 # é\n',
    ),
]


@pytest.mark.parametrize(("before", "edit", "after"), LAYOUTS)
def test_the_layout_is_kept(before, edit, after):
    assert edited(before.encode(), [edit]).decode() == after


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("mark", "encoding"),
    [
        (b"", "utf-8"),
        (codecs.BOM_UTF8, "utf-8"),
        (b"", "cp1252"),
        (b"", "cp850"),
        (codecs.BOM_UTF16_LE, "utf-16-le"),
        (codecs.BOM_UTF16_BE, "utf-16-be"),
        (b"", "utf-16-le"),
    ],
)
def test_the_encoding_and_the_line_ends_are_kept(mark, encoding, end):
    def saved(text):
        return mark + text.replace("\n", end).encode(encoding)

    edits = [put("a", "nom", value="Aïn Béni"), put("a", "x", value=1)]
    found = edited(saved('# Réseau\n[a]\nnom = "b" # été\n'), edits)
    assert found == saved('# Réseau\n[a]\nnom = "Aïn Béni" # été\nx = 1\n')


@pytest.mark.parametrize("name", ["عين", "ÉÉÉ", "≥ 2 😀"])
def test_what_a_code_page_cannot_say_is_escaped(name):
    found = edited(b'# R\xe9seau\nnom = "b"\n', [put("nom", value=name)])
    assert found.startswith(b'# R\xe9seau\nnom = "\\u')
    assert parsed(found)[0] == {"nom": name}


def test_other_lines_keep_their_very_bytes():
    others = b"# \xe9t\xe9\r\n# \xc3\xa9t\xc3\xa9\n# e\xcc\x81\r\r\n"
    assert edited(others + b"x = 1\r\n\x1a", [put("x", value=2)]) == others + b"x = 2\r\n\x1a"


@pytest.mark.parametrize(
    "edit",
    [
        None,
        {"op": "set"},
        {"op": "autre", "path": ["v"]},
        put("v", -1, value=1),
        put("v", 5, value=1),
        put("v", 0, "k", value=1),
        put("v", value=[None]),
        put("x", value=float("inf")),
        put("x", value=10**30),
        put("x", value="\ud800"),
        put("a", 0, value=1),
        insert("a", 0, value=1),
        insert("w", 3, value=1),
        move("v", 0, to=2),
        move("v", 0, to="1"),
    ],
)
def test_a_senseless_edit_is_refused(edit):
    with pytest.raises(InputError):
        edited(b"v = [1, 2]\n[[a]]\n", [edit])


ODD = """# Tout ce que TOML permet.
"a.b".c = 1
p.q.r = { s.t = [[1, 2], [], [{ u = 1 }]], v = {} }
p.w = nan
texte = '''
[faux]
# faux'''
[x.y.z]
k = [ 1 # un
    , 2,
    3, 4, # fin
    5 ]
[[été]]
chemin = "donnees\\topo.csv"  # ]
[x]
m = {
  a = 1, # a
  b = [{ c = "}" },
       { c = 2 }]
}
[[été.lignes]]
n = 1
[autre]
[[été.lignes]]
[été.lignes.sous]
[[été]]
d.e = 1979-05-27 07:32:00"""
SHIPPED = sorted(
    [
        *PROJECTS.glob("*/etude.toml"),
        *ROOT.glob("templates/hydroreport_templates/starter*/*.toml"),
        *ROOT.glob("examples/*/exemple.toml"),
    ]
)
VALUES = [7, -0.25, 1e-9, True, "", "1,2 m³/s", 'l\'"eau" # [x]', "a\\n\tb\nc.csv", "$\\theta\n$"]
VALUES += ["عين\u2028\x00\ufeff", [1, "a"], [], {}, {"k": {"é l": 1}}, [{"r": [{"n": 1}]}, {}]]


def paths(node, path=()):
    for key, child in node.items() if isinstance(node, dict) else enumerate(node):
        yield (*path, key)
        if isinstance(child, dict | list):
            yield from paths(child, (*path, key))


def any_edit(data, path, chance):
    """An edit at that path, which is also made on `data` with plain Python."""
    holder, key = data, path[-1]
    for part in path[:-1]:
        holder = holder[part]
    node, value = holder[key], copy.deepcopy(chance.choice(VALUES))
    if isinstance(key, int) and isinstance(node, dict):
        value = {"nom": value}
    sent, kind = copy.deepcopy(value), chance.choice(["set", "unset", "add", "move"])
    if kind == "unset" and (isinstance(key, str) or len(holder) > 1):
        del holder[key]
        return unset(*path)
    if kind == "add" and isinstance(node, dict):
        node[name := f"neuf{len(node)}"] = value
        return put(*path, name, value=sent)
    if kind == "add" and isinstance(key, int):
        holder.insert(index := key + chance.randrange(2), value)
        return insert(*path[:-1], index, value=sent)
    if kind == "move" and isinstance(key, int):
        holder.insert(to := chance.randrange(len(holder)), holder.pop(key))
        return move(*path, to=to)
    if kind == "move" and isinstance(node, dict):
        holder[key] = [node]
        holder[key].insert(index := chance.randrange(2), {"nom": value})
        return insert(*path, index, value={"nom": sent})
    holder[key] = value
    return put(*path, value=sent)


def comparable(node):
    if isinstance(node, dict):
        return {key: comparable(child) for key, child in node.items()}
    return [comparable(child) for child in node] if isinstance(node, list) else repr(node)


def resaved(text, chance):
    text = unicodedata.normalize(chance.choice(["NFC", "NFD"]), text)
    return text.replace("\n", chance.choice(["\n", "\r\n"])).encode(
        chance.choice(["utf-8", "utf-8-sig"])
    )


@pytest.mark.parametrize("study", SHIPPED, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_any_edit_of_a_shipped_study_changes_that_value_and_its_lines_alone(study):
    chance = random.Random(FUZZ)
    content = resaved(study.read_text(encoding="utf-8"), chance)
    data, lines = parsed(content)
    every, before = list(paths(data)), content.splitlines(keepends=True)
    for path in every if FUZZ else chance.sample(every, min(len(every), 20)):
        expected = copy.deepcopy(data)
        edit = any_edit(expected, path, chance)
        result = edited(content, [edit])
        assert comparable(parsed(result)[0]) == comparable(expected), edit
        # The lines that may go are those of the value, or of the list in which it moves.
        scope = path[:-1] if edit["op"] == "move" else path
        own = {n for p, n in lines.items() if p[: len(scope)] == scope}
        allowed = Counter(before[n - 1] for n in own | {lines.get(path[:-1], lines[path])})
        lost = Counter(before) - Counter(result.splitlines(keepends=True)) - allowed
        is_whole = len(own) > 1 and edit["op"] in ("set", "unset")
        spared = rb"\s*(#.*|\],?)?\s*" if is_whole else rb"\s*"
        assert all(re.fullmatch(spared, line) for line in lost), (edit, lost)
        if len(own) == 1 and edit["op"] == "set":
            kept = [line for n, line in enumerate(before, 1) if n not in own and line.strip()]
            following = iter(result.splitlines(keepends=True))
            assert all(line in following for line in kept), edit


def test_series_of_edits_agree_with_plain_python_on_the_oddest_layouts():
    for seed in range(60 * (FUZZ or 1)):
        chance = random.Random(seed)
        content = resaved(ODD, chance)
        data = parsed(content)[0]
        edits = [any_edit(data, chance.choice(list(paths(data))), chance) for _ in range(5)]
        assert comparable(parsed(edited(content, edits))[0]) == comparable(data), (seed, edits)
