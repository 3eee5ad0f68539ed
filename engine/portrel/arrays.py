"""Array types, and the one way in which kernels are compiled."""

from collections.abc import Callable
from typing import TypeVar, cast

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]

_F = TypeVar("_F", bound=Callable[..., object])


def _compiled(function: _F, **options: object) -> _F:
    from numba import njit, types

    from portrel.kernel_cache import keep_on_disk

    compiled = njit(nogil=True, no_cfunc_wrapper=True, error_model="numpy", **options)(function)
    keep_on_disk(compiled, function)
    # numba would compile a kernel, and all that it calls, once more for each constant with which another calls it.
    if template := getattr(compiled, "get_call_template", None):
        compiled.get_call_template = lambda given, named: template(tuple(map(types.unliteral, given)), named)
    return cast(_F, compiled)


def kernel(function: _F) -> _F:
    """Compile with numba: cached on disk, free of the GIL, and dividing by zero as NumPy does."""
    return _compiled(function)


def vector_kernel(function: _F) -> _F:
    """Compile as `kernel` does, and let sums be reordered and fused so that loops use vector instructions."""
    return _compiled(function, fastmath={"reassoc", "contract", "nsz"})


def lean_kernel(function: _F) -> _F:
    """Compile as `kernel` does, without counting references to arrays, which costs more than a short kernel's work.

    Such a kernel cannot allocate or return an array.
    """
    return _compiled(function, _nrt=False)


def inner_kernel(function: _F) -> _F:
    """Compile as `lean_kernel` does, for other kernels alone to call: that spares half of the compile."""
    return _compiled(function, _nrt=False, no_cpython_wrapper=True)


def fused_kernel(function: _F) -> _F:
    """Compile as `inner_kernel` does, into the body of each caller: for the steps of judging a plain circle.

    An array is passed as seven words, so handing a section on to a kernel would cost more than cutting its slices.
    Large kernels that are fused take much longer to compile.
    """
    return _compiled(function, _nrt=False, no_cpython_wrapper=True, forceinline=True)


def merged_kernel(function: _F) -> _F:
    """Merge the source into each caller's, for a thin step between large kernels.

    numba optimises a kernel again in every one above it, so each such step would cost as much as the large ones.
    """
    return _compiled(function, inline="always")


def inline_kernel(function: _F) -> _F:
    """Compile as `kernel` does, into the body of each caller: for small helpers of a hot loop."""
    return _compiled(function, forceinline=True)
