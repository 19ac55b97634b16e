"""The file stays the truth: undo, edits made elsewhere, crashes and full disks."""

STUDY = "[adduction]\ndebit = 20\n"


def test_an_edit_is_saved_and_undone(open_editor):
    editor = open_editor(STUDY)
    state = editor.change({"op": "set", "path": ["adduction", "debit"], "value": 25}).json
    assert (state["undo"], editor.study.read_text()) == ("Essai", "[adduction]\ndebit = 25\n")
    assert editor.post("/api/annuler").json["redo"] == "Essai"
    assert editor.study.read_text() == STUDY
