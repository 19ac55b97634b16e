"""Rows are read and edited by their keys, and a file keeps all that an edit does not touch."""

import random

import pytest

from hydroreport.app.editor.tables import read_rows, row_changes
from hydroreport.errors import InputError

PROFILE = ["adduction", "profil"]
PIPES = ["reseau", "conduites"]
SURVEY = """Levé du 3 mai

PK (km);Altitude;Observations
0;101,25;"forage; puits"
# vallée
1,250;98,4;à revoir
Total;;
"""


@pytest.fixture
def with_file(open_editor):
    def start(content, path=PROFILE, more=""):
        return open_editor(f'[{path[0]}]\n{more}\n{path[1]} = "t.csv"\n', {"t.csv": content})

    return start


def edit(editor, path, *operations):
    workspace = editor.workspace
    workspace.change(workspace.revision, "Essai", *row_changes(workspace, path, operations))
    return read_rows(workspace, path)


def setting(row, **values):
    return {"op": "set", "row": row, "values": values}


def text_of(editor):
    return (editor.folder / "t.csv").read_bytes().decode("utf-8-sig")


@pytest.mark.parametrize(
    ("codec", "mark", "end", "delimiter"),
    [
        ("cp1252", "", "\r\n", ";"),
        ("utf-8", "\ufeff", "\r\n", ";"),
        ("utf-8", "", "\n", "|"),
        ("utf-16-le", "\ufeff", "\r\n", "\t"),
        ("utf-16-be", "\ufeff", "\r", ";"),
    ],
)
def test_a_cell_changes_its_line_alone(with_file, codec, mark, end, delimiter):
    def saved(text):
        return (mark + text.replace("\n", end).replace(";", delimiter)).encode(codec)

    editor = with_file(saved(SURVEY))
    table = edit(editor, PROFILE, setting(1, distance="1 300,5"))
    assert table.rows == [{"distance": 0, "cote": 101.25}, {"distance": 1300.5, "cote": 98.4}]
    assert (editor.folder / "t.csv").read_bytes() == saved(SURVEY.replace("1,250", "1,3005"))


def test_rows_come_and_go_between_the_title_the_notes_and_the_total(with_file):
    editor = with_file(SURVEY)
    edit(
        editor,
        PROFILE,
        {"op": "insert", "rows": [{"distance": 2000, "cote": 97.5, "cote_axe": 96}]},
        {"op": "insert", "row": 0, "rows": [{"distance": 5, "cote": 1}]},
        {"op": "delete", "rows": [1]},
        {"op": "move", "row": 0, "to": 1},
    )
    assert text_of(editor) == (
        "Levé du 3 mai\n\nPK (km);Altitude;Observations;cote_axe (m)\n1,250;98,4;à revoir\n"
        "# vallée\n0,005;1;;\n2;97,5;;96\nTotal;;\n"
    )


def test_a_file_keeps_its_decimal_point_and_its_unfinished_last_line(with_file):
    editor = with_file('distance,cote,note\n0,10.5,"deux\nlignes"\n50,11,')
    edit(editor, PROFILE, setting(0, cote="9,25"), {"op": "insert", "rows": [{"distance": 60.5}]})
    assert text_of(editor) == 'distance,cote,note\n0,9.25,"deux\nlignes"\n50,11,\n60.5,,'


def test_a_column_is_added_above_a_row_of_units(with_file):
    editor = with_file("distance,cote\nkm,m\n1,10\n")
    assert edit(editor, PROFILE, setting(0, cote_axe=9)).rows[0]["distance"] == 1000
    assert text_of(editor) == "distance,cote,cote_axe (m)\nkm,m,\n1,10,9\n"


def test_a_file_of_headings_alone_takes_its_first_row(with_file):
    editor = with_file("PK (km);Cote\n")
    edit(editor, PROFILE, {"op": "insert", "rows": [{"distance": 500, "cote": 2}]})
    assert text_of(editor) == "PK (km);Cote\n0,5;2\n"


def test_bad_and_missing_cells_stay_as_they_are(with_file):
    editor = with_file("distance;cote\n0;abc\n10;\n20;#REF!\n")
    rows = [{"distance": 0, "cote": "abc"}, {"distance": 10}, {"distance": 20, "cote": "#REF!"}]
    assert read_rows(editor.workspace, PROFILE).rows == rows
    assert edit(editor, PROFILE, setting(0, cote=3)).rows[0] == {"distance": 0, "cote": 3}


def test_a_letter_that_the_encoding_lacks_turns_the_file_to_utf8(with_file):
    editor = with_file("de;vers;longueur\r\nRé;B;100\r\n".encode("cp1252"), PIPES)
    edit(editor, PIPES, setting(0, vers="Côté"))
    assert (editor.folder / "t.csv").read_bytes().endswith("Ré;Côté;100\r\n".encode("cp1252"))
    edit(editor, PIPES, setting(0, vers="الوادي"))
    assert text_of(editor) == "de;vers;longueur\r\nRé;الوادي;100\r\n"


def test_an_edit_never_changes_what_a_column_means(with_file):
    # « Diamètre » is the DN only as long as all its values are in the catalogue.
    content = "de;vers;longueur;Diamètre\nA;B;100;110\nB;C;100;160\n"
    editor = with_file(content, PIPES, 'materiau = "PEHD"')
    table = edit(editor, PIPES, setting(0, dn=111))
    assert [row["dn"] for row in table.rows] == [111, 160]
    assert text_of(editor) == content.replace("Diamètre", "dn").replace("110", "111")


def test_a_row_that_the_reader_would_skip_is_refused(with_file):
    editor = with_file("de;vers;longueur\nA;B;100\nB;C;100\n", PIPES)
    with pytest.raises(InputError, match="ne serait plus lu"):
        edit(editor, PIPES, setting(1, de="Total"))


def test_inline_rows_are_read_in_the_unit_of_their_field(open_editor):
    editor = open_editor('[adduction]\nprofil = [{ Distance = "1,2 km", cote = 5 }]\n')
    table = edit(editor, PROFILE, setting(0, cote="7,5"), {"op": "insert", "rows": [{"cote": "x"}]})
    assert table.rows == [{"distance": 1200, "cote": 7.5}, {"cote": "x"}]
    assert editor.workspace.data["adduction"]["profil"][0] == {"Distance": "1,2 km", "cote": 7.5}


def test_a_small_percentage_is_written_with_its_sign(open_editor):
    editor = open_editor("[besoins]\npopulation = 1\n")
    row = {"nom": "A", "population": "1 200", "taux_accroissement": "0,5"}
    edit(editor, ["besoins", "localites"], {"op": "insert", "rows": [row]})
    assert editor.workspace.data["besoins"]["localites"] == [
        {"nom": "A", "population": 1200, "taux_accroissement": "0,5 %"}
    ]


def test_a_large_table_goes_to_a_new_file(open_editor):
    editor = open_editor("[adduction]\nlongueur = 1\n", {"adduction-profil.csv": "à moi"})
    rows = [{"distance": index, "cote": index + 0.5} for index in range(201)]
    table = edit(editor, PROFILE, {"op": "insert", "rows": rows})
    assert (table.origin, table.source, table.rows) == ("csv", "adduction-profil-2.csv", rows)


@pytest.mark.parametrize(
    "operation",
    [setting(2, cote=1), setting(-1, cote=1), setting(0, autre=1), {"op": "tri"}, {"op": "delete"}],
)
def test_a_wrong_operation_is_refused(with_file, operation):
    with pytest.raises(InputError):
        edit(with_file(SURVEY), PROFILE, operation)


@pytest.mark.parametrize("end", ["\n", "\r\n"])
def test_a_file_follows_a_plain_list_through_any_operations(with_file, end):
    chance, editor = random.Random(end), with_file(SURVEY.replace("\n", end))
    expected = list(read_rows(editor.workspace, PROFILE).rows)
    for _ in range(25):
        row, other = (chance.randrange(len(expected)) for _ in range(2))
        values = {key: chance.randrange(1, 10**6) / 100 for key in ("distance", "cote")}
        kind = chance.choice(["set", "insert", "move", "delete"][: 3 + (len(expected) > 1)])
        if kind == "set":
            expected[row], operation = values, setting(row, **values)
        elif kind == "insert":
            expected.insert(row + 1, values)
            operation = {"op": kind, "row": row + 1, "rows": [values]}
        elif kind == "move":
            expected.insert(other, expected.pop(row))
            operation = {"op": kind, "row": row, "to": other}
        else:
            del expected[row]
            operation = {"op": kind, "rows": [row]}
        assert edit(editor, PROFILE, operation).rows == expected
    lines = text_of(editor).split(end)
    assert (lines[0], lines[-2:], lines.count("# vallée")) == ("Levé du 3 mai", ["Total;;", ""], 1)
