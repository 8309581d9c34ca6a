"""Brings an exception from another process, even one that pickling would break or alter.

Pickling calls its class again with `args`, which fails if `__init__` takes anything else.
"""

import os
import pickle
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any


def _rebuilt(kind: type[BaseException], args: Any, state: dict[str, Any]) -> BaseException:
    error = kind.__new__(kind)
    error.args = args
    vars(error).update(state)
    return error


class _ForTheParent(Exception):
    """Unpickles as the exception that its `args` describe."""

    def __reduce__(self) -> tuple[Any, ...]:
        return _rebuilt, self.args


def _arrives(sent: Any, as_error: BaseException | None = None) -> bool:
    with suppress(Exception):
        copy = pickle.loads(pickle.dumps(sent))
        return as_error is None or (type(copy), str(copy)) == (type(as_error), str(as_error))
    return False


def _sendable(error: BaseException) -> BaseException:
    """As much of it as can be sent; at the least, the name of its type and its message."""
    if _arrives(error, error):
        return error
    kind, state = type(error), {key: v for key, v in vars(error).items() if _arrives(v)}
    for args in (error.args, (str(error),)):
        if _arrives(sent := _ForTheParent(kind, args, state), error):
            return sent
    return RuntimeError(f"{kind.__qualname__}: {error}")


def _call(function: Callable[[Any], Any], home: int, argument: Any) -> Any:
    try:
        return function(argument)
    except BaseException as error:
        if os.getpid() == home or (sent := _sendable(error)) is error:
            raise
        raise sent from error  # pools send the traceback along as text, causes included


def sending_exceptions(function: Callable[[Any], Any]) -> Callable[[Any], Any]:
    return partial(_call, function, os.getpid())
