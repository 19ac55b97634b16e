"""Compiled Python in the cache. It is signed, since others may be able to write in that folder."""

import contextlib
import functools
import hmac
import marshal
import os
from collections.abc import Callable
from types import CodeType

from hydroreport.cache.store import Cache

_SIZE = 32


def remembered(cache: Cache, key: str, make: Callable[[], CodeType]) -> CodeType:
    """The code that this user has stored under a key, or else what `make` gives."""
    if not cache.enabled or (secret := _secret()) is None:
        return make()
    stored = cache.get(key) or b""
    if hmac.compare_digest(stored[:_SIZE], _signature(secret, key, stored[_SIZE:])):
        code: CodeType = marshal.loads(stored[_SIZE:])
        return code
    code = make()
    data = marshal.dumps(code)
    cache.put(key, _signature(secret, key, data) + data)
    return code


def _signature(secret: bytes, key: str, data: bytes) -> bytes:
    return hmac.digest(secret, key.encode() + data, "sha256")


@functools.cache
def _secret() -> bytes | None:
    """Random bytes in the user's own folder, wherever the cache is; None if none can be kept."""
    from platformdirs import user_cache_path

    path = user_cache_path("hydroreport", appauthor=False) / "signature"
    with contextlib.suppress(OSError):
        if not path.exists():
            path.parent.mkdir(parents=True, exist_ok=True)
            with open(path, "xb", opener=lambda name, flags: os.open(name, flags, 0o600)) as file:
                file.write(os.urandom(_SIZE))
        if len(secret := path.read_bytes()) == _SIZE:
            return secret
    return None
