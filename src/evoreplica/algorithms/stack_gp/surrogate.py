"""An evolved program as a Python function and as a formula."""

import operator
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike

from evoreplica.algorithms.stack_gp.programs import PUSH, SYMBOLS, ZERO_DIVISION_VALUE, Program
from evoreplica.core.arrays import Floats

_ARITHMETIC = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}
_SUM, _PRODUCT, _POWER, _ATOM = range(4)


class _Term(NamedTuple):
    text: str
    binding: int  # how tightly it holds together
    value: float | None = None  # of a constant

    def within(self, binding: int) -> str:
        return self.text if self.binding >= binding else f"({self.text})"


def _constant(value: float) -> _Term:
    return _Term(f"{value:.12g}", _ATOM if value >= 0 else _SUM, value)


def _combine_terms(symbol: str, top: _Term, second: _Term) -> _Term:
    if top.value is not None and second.value is not None and (symbol != "/" or second.value):
        return _constant(_ARITHMETIC[symbol](top.value, second.value))
    if symbol == "*" and top == second:
        return _Term(f"{top.within(_ATOM)}**2", _POWER)
    binding = _SUM if symbol in "+-" else _PRODUCT
    return _Term(f"{top.within(binding)} {symbol} {second.within(binding + 1)}", binding)


@dataclass(frozen=True)
class Surrogate:
    """Takes one point, or a batch with one point per row. It is 1e6 where a divisor is 0."""

    program: str  # such as "3 + DUP *"
    dim: int

    @classmethod
    def of(cls, program: Program, dim: int) -> Self:
        genes = zip(program["operations"], program["constants"][: program["length"]], strict=False)
        return cls(" ".join(f"{c:g}" if op == PUSH else SYMBOLS[op] for op, c in genes), dim)

    def _run(
        self, inputs: Sequence[Any], number: Callable[[float], Any], combine: Callable[..., Any]
    ) -> Any:
        stack = list(inputs)
        for word in self.program.split():
            if word == "DUP":
                stack.append(stack[-1])
            elif word == "SWAP":
                stack[-2:] = stack[-1], stack[-2]
            elif word in _ARITHMETIC:
                stack.append(combine(word, stack.pop(), stack.pop()))
            else:
                stack.append(number(float(word)))
        return stack[-1]

    @property
    def formula(self) -> str:
        """A Python expression in x1 .. xD."""
        variables = [_Term(f"x{d + 1}", _ATOM) for d in range(self.dim)]
        return str(self._run(variables, _constant, _combine_terms).text)

    def __call__(self, x: ArrayLike) -> float | Floats:
        points = np.asarray(x, dtype=np.float64)
        if points.ndim not in (1, 2) or points.shape[-1] != self.dim:
            raise ValueError(f"the surrogate takes {self.dim} variables, not shape {points.shape}")
        undefined = np.zeros(points.shape[:-1], dtype=bool)

        def combine(symbol: str, top: Any, second: Any) -> Any:
            undefined[...] |= symbol == "/" and second == 0
            return _ARITHMETIC[symbol](top, second)

        with np.errstate(all="ignore"):
            values = self._run(list(points.T), np.float64, combine)
        values = np.where(undefined, ZERO_DIVISION_VALUE, values)
        return float(values) if points.ndim == 1 else values
