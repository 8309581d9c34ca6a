"""Compiling a kernel's callees without optimising each on its own. It relies on private parts of
numba, and numba_internals.py does without it if it fails.
"""

from collections.abc import Callable
from typing import Any

import numba
from numba.core import codegen, compiler
from numba.core.registry import CPUDispatcher


class _Unoptimised(codegen.JITCodeLibrary):  # type: ignore[misc]
    """Code that is only ever linked into a caller.

    numba would optimise it and emit machine code, and do both again in each caller up the chain.
    Doing so once, in the outermost, halves the time that the larger methods take to compile.
    """

    def _optimize_functions(self, module: Any) -> None:
        module.data_layout = self.codegen._data_layout

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True


class _CalleeCompiler(compiler.Compiler):  # type: ignore[misc]
    def compile_extra(self, function: Callable[..., Any]) -> Any:
        context = self.state.targetctx
        self.state.flags.no_compile = True
        self.state.library = _Unoptimised(context.codegen(), function.__qualname__)
        result = super().compile_extra(function)._replace(entry_point=object())  # only a key
        context.insert_user_function(result.entry_point, result.fndesc, [result.library])
        return result


class _Callee(CPUDispatcher):  # type: ignore[misc]
    def get_call_template(self, types: Any, named_types: Any) -> Any:
        """One version serves all constant arguments, where numba would compile one for each."""
        return super().get_call_template(tuple(map(numba.types.unliteral, types)), named_types)

    def add_overload(self, result: Any) -> None:
        self.overloads[tuple(result.signature.args)] = result  # Python has no way in


def callee(function: Callable[..., Any], options: dict[str, Any]) -> Any:
    return _Callee(function, {}, {"nopython": True, **options}, _CalleeCompiler)
