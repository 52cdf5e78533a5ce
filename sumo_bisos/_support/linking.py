"""A compiler that optimizes a kernel and all that it calls in one go.

Numba would optimize each function with its callees and make machine code of it, and then do both again in
each caller, though only the outermost is ever run. A first run would take 13% longer.
"""

from typing import Any

from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler

from sumo_bisos._support.collector import collector_paused


class _WholeLibrary(JITCodeLibrary):
    def _optimize_functions(self, module: Any) -> None:
        module.data_layout = self._codegen._data_layout  # the passes over the whole module do the rest

    def _optimize_final_module(self) -> None:
        """Numba would first inline all callees as they are, and so optimize each copy of them apart."""
        passes, builder = self._codegen._module_pass_manager()
        passes.run(self._final_module, builder)


class _PartLibrary(_WholeLibrary):
    """Of a kernel that Python cannot call. Its code is only kept for its callers to link."""

    def _optimize_final_module(self) -> None:
        functions = [each for each in self._final_module.functions if not each.is_declaration]
        for function in functions:
            function.linkage = "linkonce_odr"
        self._shared_module = self._final_module.clone()
        for function in functions:
            function.linkage = "available_externally"  # for which LLVM makes no machine code


class LinkingCompiler(Compiler):
    @collector_paused()
    def compile_extra(self, function: Any) -> Any:
        library = _PartLibrary if self.state.flags.no_cpython_wrapper else _WholeLibrary
        self.state.library = library(self.state.targetctx.codegen(), function.__qualname__)
        self.state.library.enable_object_caching()
        return super().compile_extra(function)
