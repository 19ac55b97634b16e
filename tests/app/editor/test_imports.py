"""Pasted cells and chosen files go through the study's reader, which drops nothing unsaid."""

import io
import json

import pytest
import xlsxwriter

from hydroreport.app.editor.tables import read_rows

PROFILE, PIPES = ["adduction", "profil"], ["reseau", "conduites"]
STUDY = """
[adduction]
profil = [{ distance = 0, cote = 1 }, { distance = 10, cote = 2 }]
[reseau]
materiau = "PEHD"
"""


@pytest.fixture
def editor(open_editor):
    return open_editor(STUDY)


def rows(editor, path=PROFILE):
    return [tuple(row.values()) for row in read_rows(editor.workspace, path).rows]


def paste(editor, text, keys=("distance", "cote"), path=PROFILE, row=0, **more):
    content = {"path": path, "text": text, "keys": keys, "row": row, **more}
    return editor.post("/api/import/coller", content)


def upload(editor, name, content, path=PROFILE):
    answer = editor.post("/api/import/fichier", content, nom=name, chemin=json.dumps(path))
    return {"path": path, "token": answer.json["token"]}


def preview(editor, choices):
    return editor.get("/api/import/apercu", choix=json.dumps(choices)).json


def workbook(**sheets):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file) as book:
        for name, lines in sheets.items():
            sheet = book.add_worksheet(name)
            for index, line in enumerate(lines):
                sheet.write_row(index, 0, line)
    return file.getvalue()


@pytest.mark.parametrize(
    "text",
    [
        "0\t101,25\r\n1 250,5\t98\r\n2\u202f000\t-3,5\r\n",
        "0\t101.25\n1250.5\t98\n2000\t-3.5",
        "0;101,25\r\n1\xa0250,5;98\r\n2000;−3,5\r\n",
        'Altitude\t"PK\n(km)"\r\n101,25\t0\r\n98\t1,2505\r\n-3,5\t2\r\n',
        "distance,cote\n0,101.25\n1250.5,98\n2000,-3.5\n",
        '"0"\t"101,25 m"\r\nPK 1+250,5\t98\r\n2 km\t-3,5\r\n',
    ],
)
def test_pasted_cells_replace_rows_and_grow_the_table(editor, text):
    assert paste(editor, text).json["rows"] == 3
    found = read_rows(editor.workspace, PROFILE).rows
    assert [(row["distance"], row["cote"]) for row in found] == [
        (0, 101.25),
        (1250.5, 98),
        (2000, -3.5),
    ]


def test_one_column_keeps_its_commas_its_spaces_and_its_blank_cells(editor):
    paste(editor, "\r\n1 250\r\n\r\n12,5\r\n", keys=["cote"])
    assert read_rows(editor.workspace, PROFILE).rows == [
        {"distance": 0},
        {"distance": 10, "cote": 1250},
        {"cote": 12.5},
    ]


def test_a_bad_cell_is_kept_and_shown_at_its_place(editor):
    paste(editor, "5\t#DIV/0!\r\n6\t\r\n", row=1, insert=True)
    assert rows(editor) == [(0, 1), (5, "#DIV/0!"), (6,), (10, 2)]
    errors = editor.get("/api/tableau", chemin=json.dumps(PROFILE)).json["errors"]
    assert [(error["row"], error["key"]) for error in errors] == [(1, "cote"), (2, "cote")]


def test_mixed_decimal_marks_are_refused(editor):
    answer = paste(editor, "1,250\t1\n13.5\t2\n")
    assert answer.status == 422
    assert "mélange la virgule et le point" in answer.json["errors"][0]["cause"]


def test_nodes_named_like_symbols_are_no_headings(editor):
    paste(editor, "D\tL\r\nL\tX\r\n", keys=["de", "vers"], path=PIPES)
    assert rows(editor, PIPES) == [("D", "L"), ("L", "X")]


@pytest.mark.parametrize(
    "text",
    [
        "0\t1\t2\r\n3\t4\t5\r\n",
        "PK\tCote\tSol\r\n0\t1\targile\r\n",
        "PK\tCote\r\n0\t1\r\nTotal\t1\r\n",
        "Année,2026\nPK,Cote\n0,1\n",
        "Aaa\tBbb\r\n0\t1\r\n",
    ],
)
def test_text_that_does_not_all_fit_waits_for_a_preview(editor, text):
    assert "token" in paste(editor, text).json
    assert rows(editor) == [(0, 1), (10, 2)]


def test_a_workbook_offers_its_sheets_and_its_columns(editor):
    survey = [
        ["Levé de mai"],
        ["Chaînage zz", "Altitude", "Sol"],
        [0, 101.25, "roc"],
        [1.5, 98, ""],
    ]
    choices = upload(editor, "levé.xlsx", workbook(Notes=[["rien"]], Levé=survey))
    view = preview(editor, choices)
    assert (view["sheets"], view["sheet"], view["skipped"]) == (
        ["Notes", "Levé"],
        1,
        ["Levé de mai"],
    )
    assert [column["key"] for column in view["columns"]] == ["", "cote", ""]
    assert len(view["missing"]) == 1
    choices["columns"] = {"0": {"key": "distance", "unit": "km"}}
    assert preview(editor, choices)["missing"] == []
    editor.post("/api/import/valider", choices | {"row": 2})
    assert rows(editor) == [(0, 1), (10, 2), (0, 101.25), (1500, 98)]


def test_a_file_without_headings_loses_no_row(editor):
    choices = upload(editor, "t.csv", b"R;A;100\nD;L;250,5\nL;B;80\n", PIPES)
    assert not preview(editor, choices)["headings"]
    keys = enumerate(["de", "vers", "longueur"])
    choices["columns"] = {index: {"key": key, "unit": ""} for index, key in keys}
    editor.post("/api/import/valider", choices)
    assert rows(editor, PIPES) == [("R", "A", 100), ("D", "L", 250.5), ("L", "B", 80)]


def test_a_unit_that_does_not_suit_stops_the_import_until_one_is_chosen(editor):
    choices = upload(editor, "t.csv", b"distance (l/s);cote\n1;2\n")
    choices["columns"] = {"0": {"key": "distance", "unit": ""}}
    assert preview(editor, choices)["refusals"]
    assert editor.post("/api/import/valider", choices).status == 422
    choices["columns"]["0"]["unit"] = "m"
    editor.post("/api/import/valider", choices)
    assert rows(editor) == [(1, 2)]


@pytest.mark.parametrize("content", [b"", b"%PDF-1.7", b"PK\x03\x04zz", b'a;b\n"1;2\n3;4\n'])
def test_what_is_no_table_is_refused(editor, content):
    answer = editor.post("/api/import/fichier", content, nom="t.csv", chemin=json.dumps(PROFILE))
    assert answer.status == 422


def test_the_rows_of_a_workbook_are_shown_and_can_be_made_editable(open_editor):
    book = workbook(A=[["PK (km)", "Cote"], [0, 5], [1.2, 7.5]])
    editor = open_editor('[adduction]\nprofil = "t.xlsx#A"\n', {"t.xlsx": book})
    view = editor.get("/api/tableau", chemin=json.dumps(PROFILE)).json
    assert (view["editable"], view["rows"][1]) == (False, {"distance": "1200", "cote": "7,5"})
    assert paste(editor, "1\t2").status == 422
    editor.post("/api/tableau/convertir", {"path": PROFILE})
    assert read_rows(editor.workspace, PROFILE).origin == "inline"
    assert rows(editor) == [(0, 5), (1200, 7.5)]
    assert (editor.folder / "t.xlsx").read_bytes() == book


def test_rows_taken_from_another_chapter_say_so_and_can_be_made_editable(open_editor):
    study = """[adduction]
debit = 20
cote_amont = 620
cote_aval = 560
materiau = "PEHD"
pn = 16
profil = [{ distance = 0, cote = 610 }, { distance = "2 km", cote = 550.5 }]
[belier]
profil = "@adduction.profil"
"""
    editor, path = open_editor(study), ["belier", "profil"]
    view = editor.get("/api/tableau", chemin=json.dumps(path)).json
    assert (view["origin"], view["editable"]) == ("reference", False)
    assert view["rows"][-1] == {"distance": "2000", "cote": "550,5"}
    editor.post("/api/tableau/convertir", {"path": path})
    assert rows(editor, path) == [(0, 610), (2000, 550.5)]


def test_a_layer_is_imported_with_the_lengths_of_its_lines(editor):
    line = {"type": "LineString", "coordinates": [[500000, 3700000], [500300, 3700400]]}
    layer = {
        "type": "FeatureCollection",
        "crs": {"type": "name", "properties": {"name": "EPSG:32631"}},
        "features": [{"type": "Feature", "geometry": line, "properties": {"de": "A", "vers": "B"}}],
    }
    editor.post(
        "/api/import/valider", upload(editor, "c.geojson", json.dumps(layer).encode(), PIPES)
    )
    (row,) = read_rows(editor.workspace, PIPES).rows
    assert (row["de"], row["longueur"]) == ("A", pytest.approx(500, abs=0.3))


def test_the_chapter_s_own_mistakes_come_at_their_cell(open_editor):
    study = """[reseau]
reservoirs = [{ nom = "R", cote_eau = 50 }]
noeuds = [{ nom = "A", cote = 1, debit = 1 }]
conduites = "c.csv"
"""
    pipes = "Titre\nde;vers;longueur;diametre_interieur\nR;A;100;100\nA;Z;100;100\n"
    editor = open_editor(study, {"c.csv": pipes})
    errors = editor.get("/api/tableau/erreurs", chemin=json.dumps(PIPES)).json["errors"]
    assert [(error["row"], error["key"]) for error in errors] == [(1, "vers")]


def test_a_whole_table_pasted_over_a_longer_one_tells_what_is_left(editor):
    assert paste(editor, "0\t1\n5\t2\n9\t3\n").json["left"] == 0
    assert paste(editor, "7\n8\n", keys=["cote"]).json["left"] == 0
    assert paste(editor, "0\t1\n6\t2\n").json["left"] == 1
