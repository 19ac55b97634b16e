"""Compiled code is taken from the cache only if this user put it there."""

import marshal

import pytest

from hydroreport.cache import Cache, code


def value(cache, key, source):
    return eval(code.remembered(cache, key, lambda: compile(source, "", "eval")))


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setattr(code, "_secret", lambda: b"mine")
    return Cache(folder=tmp_path)


def test_it_is_compiled_once(cache):
    assert [value(cache, "key", source) for source in ("1", "2")] == [1, 1]
    assert value(Cache(False, cache.folder), "key", "2") == 2


def test_what_another_has_written_is_not_run(cache, monkeypatch):
    value(cache, "key", "1")
    signed = cache.get("key")
    cache.put("moved", signed)
    cache.put("altered", signed[:32] + marshal.dumps(compile("3", "", "eval")))
    assert value(cache, "moved", "2") == value(cache, "altered", "2") == 2
    monkeypatch.setattr(code, "_secret", lambda: b"another's")
    assert value(cache, "key", "2") == 2
