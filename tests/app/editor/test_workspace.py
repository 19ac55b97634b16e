"""The file stays the truth: undo, edits made elsewhere, crashes and full disks."""

import errno
import json
import os
import time
from hashlib import sha256
from pathlib import Path

import pytest

from hydroreport.app.editor import saving
from hydroreport.app.editor.saving import Conflict
from hydroreport.app.editor.workspace import Workspace
from hydroreport.cache import Cache
from hydroreport.errors import InputError
from hydroreport.extensions.registry import Registry
from hydroreport.pipeline import output
from hydroreport.pipeline.builder import Builder

BEFORE = {"etude.toml": b"[a]\r\nx = 20  # l/s\r\n", "a.csv": b"1", "b.csv": b"2"}
AFTER = {"etude.toml": b"[a]\r\nx = 25  # l/s\r\n", "a.csv": b"3", "textes/c.md": b"4"}
EDIT = {"op": "set", "path": ["a", "x"], "value": 25}
FILES = {"a.csv": b"3", "b.csv": None, "textes/c.md": b"4"}


@pytest.fixture(scope="module")
def builder():
    return Builder(Registry(), None, Cache(False), 1)


@pytest.fixture
def workspace(tmp_path, builder):
    for name, data in BEFORE.items():
        (tmp_path / name).write_bytes(data)
    return Workspace(tmp_path / "etude.toml", builder)


def on_disk(workspace):
    folder = workspace.path.parent
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def change(workspace):
    workspace.change(workspace.revision, "Essai", [EDIT], FILES)


def test_undo_and_redo_cover_every_file_of_a_step(workspace):
    change(workspace)
    assert (on_disk(workspace), workspace.labels) == (AFTER, ("Essai", None))
    workspace.undo()
    assert (on_disk(workspace), workspace.labels) == (BEFORE, (None, "Essai"))
    workspace.redo()
    assert (on_disk(workspace), workspace.data) == (AFTER, {"a": {"x": 25}})


def test_a_change_that_changes_nothing_is_no_step(workspace):
    revision = workspace.revision
    assert workspace.change(revision, "Rien", [EDIT | {"value": 20}], {"a.csv": b"1"}) == revision
    assert workspace.labels == (None, None)


@pytest.mark.parametrize("name", ["etude.toml", "a.csv"])
def test_an_outside_edit_is_noticed_even_under_the_same_date_and_size(workspace, name):
    workspace.read("a.csv")
    revision, path = workspace.revision, workspace.path.with_name(name)
    status, theirs = path.stat(), BEFORE[name].replace(b"20", b"21").replace(b"1", b"7")
    path.write_bytes(theirs)
    os.utime(path, ns=(status.st_atime_ns, status.st_mtime_ns))
    with pytest.raises(Conflict):
        workspace.change(revision, "Essai", [EDIT], FILES)
    assert workspace.outside and on_disk(workspace) == BEFORE | {name: theirs}


def test_a_file_saved_again_unchanged_or_first_read_is_no_new_revision(workspace):
    revision = workspace.revision
    workspace.read("a.csv")
    workspace.path.write_bytes(BEFORE["etude.toml"])
    assert workspace.revision == revision


@pytest.mark.parametrize("name", ["etude.toml", "a.csv", "b.csv", "textes/c.md"])
def test_undo_does_not_overwrite_an_outside_edit(workspace, name):
    change(workspace)
    (workspace.path.parent / name).write_bytes(b"# ailleurs")
    with pytest.raises(Conflict, match=Path(name).name):
        workspace.undo()
    assert on_disk(workspace) == AFTER | {name: b"# ailleurs"}


def test_a_value_changed_elsewhere_while_it_was_being_typed_is_kept(workspace):
    with pytest.raises(Conflict):
        workspace.change(workspace.revision, "Essai", [EDIT | {"was": 19}])
    workspace.change(workspace.revision, "Essai", [EDIT | {"was": 20}])
    assert workspace.data == {"a": {"x": 25}}


def test_a_second_tab_that_is_behind_is_refused(open_editor):
    editor = open_editor("[a]\nx = 20\n")
    seen = editor.get("/api/etat").json["revision"]
    assert editor.change(EDIT).json["undo"] == "Essai"
    for url in ("/api/modifier", "/api/annuler"):
        body = json.dumps({"edits": [EDIT | {"value": 30}]})
        assert editor.send("POST", url, body, {"X-Revision": seen}).status == 409
    assert editor.get("/api/etat", revision=seen).json["outside"] is False
    assert editor.workspace.data == {"a": {"x": 25}}


def failing(function, call, error):
    """`function`, but for one of its calls."""
    calls = iter(range(1000))

    def stand_in(*arguments):
        if next(calls) == call:
            raise error
        return function(*arguments)

    return stand_in


@pytest.mark.parametrize("call", range(7))  # three new contents, three copies, the journal
def test_a_disk_that_fills_at_any_moment_loses_nothing(workspace, monkeypatch, call):
    monkeypatch.setattr(os, "fsync", failing(os.fsync, call, OSError(errno.ENOSPC, "")))
    with pytest.raises(InputError, match="le disque est plein"):
        change(workspace)
    assert (on_disk(workspace), workspace.labels) == (BEFORE, (None, None))
    change(workspace)
    assert on_disk(workspace) == AFTER


@pytest.mark.parametrize("name", ["a.csv", "etude.toml"])
def test_a_file_held_by_excel_is_named_and_the_others_are_put_back(workspace, monkeypatch, name):
    def replace(draft, path):
        if path.name == name:
            raise PermissionError(errno.EACCES, "")
        os.replace(draft, path)  # noqa: PTH105

    monkeypatch.setattr(Path, "replace", replace)
    monkeypatch.setattr(output, "_RETRIES", ())
    with pytest.raises(InputError, match=f"« {name} ».*Excel"):
        change(workspace)
    assert on_disk(workspace) == BEFORE


def test_a_read_only_file_stays_as_it_is(workspace):
    workspace.path.chmod(0o444)
    with pytest.raises(InputError, match="protégé en écriture"):
        change(workspace)
    assert on_disk(workspace) == BEFORE


def crash(workspace, call):
    with pytest.MonkeyPatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(saving, "_put", failing(saving._put, call, KeyboardInterrupt()))
        patch.setattr(saving, "_settle", lambda *_: None)  # a dead process tidies nothing
        change(workspace)


@pytest.mark.parametrize("call", range(4))
def test_a_crash_between_two_files_is_taken_back_on_opening(workspace, builder, call):
    crash(workspace, call)
    assert on_disk(Workspace(workspace.path, builder)) == BEFORE


def test_work_done_since_a_crash_is_left_alone(workspace, builder):
    crash(workspace, 1)
    workspace.path.write_bytes(b"# depuis")
    left = on_disk(workspace)
    assert on_disk(Workspace(workspace.path, builder)) == left


def test_old_drafts_are_cleared(workspace, builder):
    draft = workspace.path.with_name(".hydroreport-0123456789ab.0.new")
    draft.write_bytes(b"")
    os.utime(draft, (time.time() - 3600,) * 2)
    assert on_disk(Workspace(workspace.path, builder)) == BEFORE


def test_a_strangers_journal_reaches_nothing_outside(tmp_path, builder):
    (folder := tmp_path / "reçu").mkdir()
    (mine := tmp_path / "a.csv").write_bytes(b"1")
    journal = json.dumps({"../a.csv": ["", sha256(b"1").hexdigest()]})
    (folder / ".hydroreport-0123456789ab.journal").write_text(journal)
    Workspace(folder / "etude.toml", builder)
    assert mine.read_bytes() == b"1"
