"""A bounded cache, keyed on cell values."""

import pickle
from collections import OrderedDict
from threading import Lock
from typing import Generic, TypeVar

_Value = TypeVar("_Value")
_LONGEST_KEY = 100_000


def key_of(cells: object) -> bytes | None:
    """None for what is too big to be worth keeping, or is no cell value.

    A tuple would not do: to it TRUE is 1, and one of them is an error.
    """
    try:
        key = pickle.dumps(cells, pickle.HIGHEST_PROTOCOL)
    except (pickle.PicklingError, TypeError, AttributeError, RecursionError):
        return None
    return key if len(key) <= _LONGEST_KEY else None


class Cache(Generic[_Value]):
    """Forgets what was used longest ago. Safe to share between threads."""

    def __init__(self, size: int) -> None:
        self._size = size
        self._entries: OrderedDict[bytes, _Value] = OrderedDict()
        self._lock = Lock()

    def __len__(self) -> int:
        return len(self._entries)

    def get(self, key: bytes | None) -> _Value | None:
        if key is None or key not in self._entries:
            return None
        with self._lock:
            value = self._entries.get(key)
            if value is not None:
                self._entries.move_to_end(key)
            return value

    def put(self, key: bytes | None, value: _Value) -> _Value:
        if key is not None:
            with self._lock:
                self._entries[key] = value
                if len(self._entries) > self._size:
                    self._entries.popitem(last=False)
        return value
