"""Eight series side by side, as a number type for compiled loops.

An array holds them as float32 rows of eight, one row for each step. A complex value takes two rows.
Each operation is one IEEE operation in each lane, never fused or reordered, so every processor
gives the same bits. The functions marked `intrinsic` can be called from compiled code only.
"""

import operator
import zlib
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numba
import numpy as np
from llvmlite import binding, ir
from numba import extending, types
from numba.core import cgutils

from floodmark.stats.arrays import Singles

WIDTH = 8

intrinsic: Callable[[Any], Any] = extending.intrinsic

_INDEX = ir.IntType(32)
_FLOATS, _WORDS = ir.VectorType(ir.FloatType(), WIDTH), ir.VectorType(_INDEX, WIDTH)
_CACHE_LINE = 64
_PROCESSOR = binding.get_host_cpu_name() + binding.get_host_cpu_features().flatten()
_STAMP = zlib.crc32(Path(__file__).read_bytes() + _PROCESSOR.encode())


def compiled(function: Any) -> Any:
    """Compile on first use. The cache is written atomically, and skipped if it is read-only.

    Numba watches only the function's own file, and lets two kinds of processor race for one file
    name. So the name gets a stamp of this file and of the processor.
    """
    function.__qualname__ += f"_{_STAMP:x}"
    options: dict[str, Any] = {"error_model": "numpy", "no_cfunc_wrapper": True}
    try:
        return numba.njit(function, cache=True, **options)
    except RuntimeError:
        return numba.njit(function, **options)


def rows(count: int) -> Singles:
    """Rows of zeros that start on a cache line."""
    memory = np.zeros(count * WIDTH + _CACHE_LINE, np.float32)
    skip = -memory.ctypes.data % _CACHE_LINE // memory.itemsize
    return memory[skip : skip + count * WIDTH].reshape(count, WIDTH)


class Lanes(types.Type):
    """A value in each lane. It has one part if it is real, and two if it is complex."""

    def __init__(self, parts: int) -> None:
        self.parts = parts
        super().__init__(f"Lanes{parts}")


_REAL, _COMPLEX = Lanes(1), Lanes(2)


@extending.register_model(Lanes)
class _Layout(extending.models.PrimitiveModel):
    def __init__(self, manager: Any, kind: Lanes) -> None:
        super().__init__(manager, kind, ir.ArrayType(_FLOATS, kind.parts))


def _vector(builder: Any, values: list[Any]) -> Any:
    vector = _FLOATS(None)
    for lane, value in enumerate(values):
        vector = builder.insert_element(vector, value, _INDEX(lane))
    return vector


def _unpack(context: Any, builder: Any, kind: Any, value: Any) -> Any:
    """Lanes, and a float or complex number, as a list of vectors; an array as a pointer."""
    if isinstance(kind, Lanes):
        return [builder.extract_value(value, part) for part in range(kind.parts)]
    if isinstance(kind, types.Array):
        return context.make_array(kind)(context, builder, value).data
    if isinstance(kind, types.Integer):
        return context.cast(builder, value, kind, types.intp)
    if isinstance(kind, types.Complex):
        number = context.cast(builder, value, kind, types.complex64)
        return [_vector(builder, [builder.extract_value(number, part)] * WIDTH) for part in (0, 1)]
    return [_vector(builder, [context.cast(builder, value, kind, types.float32)] * WIDTH)]


def _lowering(emit: Callable[..., Any]) -> Callable[..., Any]:
    """Numba's code generator for `emit`, which takes the builder and unpacked arguments."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        pairs = zip(signature.args, values, strict=True)
        result = emit(builder, *(_unpack(context, builder, *pair) for pair in pairs))
        if not isinstance(result, list):
            return result or context.get_dummy_value()
        packed = ir.ArrayType(_FLOATS, len(result))(None)
        for part, vector in enumerate(result):
            packed = builder.insert_value(packed, vector, part)
        return packed

    return generate


def _multiply(builder: Any, left: list[Any], right: list[Any]) -> list[Any]:
    products = [builder.fmul(a, b) for a in left for b in right]
    if len(products) < 4:
        return products
    return [builder.fsub(products[0], products[3]), builder.fadd(products[1], products[2])]


def _exceeds(builder: Any, left: list[Any], right: list[Any]) -> list[Any]:
    return [builder.select(builder.fcmp_ordered(">", *left, *right), _FLOATS(1), _FLOATS(0))]


def _partwise(name: str) -> Callable[..., list[Any]]:
    return lambda builder, *sides: [getattr(builder, name)(*x) for x in zip(*sides, strict=True)]


def _define(name: str, emit: Callable[..., list[Any]]) -> None:
    """An operator with lanes on its left, and lanes or a float or complex number on its right."""

    def result(left: Any, right: Any) -> Any:
        return left if isinstance(left, Lanes) else None

    extending.type_callable(getattr(operator, name))(lambda _: result)
    for other in (Lanes, types.Float, types.Complex):
        extending.lower_builtin(getattr(operator, name), Lanes, other)(_lowering(emit))


for _name in ("add", "sub"):
    _define(_name, _partwise(f"f{_name}"))
    _define(f"i{_name}", _partwise(f"f{_name}"))
_define("truediv", _partwise("fdiv"))
_define("mul", _multiply)
# A comparison gives 1 or 0 in each lane.
_define("gt", _exceeds)


def _places(builder: Any, array: Any, index: Any, parts: int) -> list[Any]:
    first = builder.mul(index, index.type(parts))
    start = builder.bitcast(array, _FLOATS.as_pointer())
    return [builder.gep(start, [builder.add(first, index.type(part))]) for part in range(parts)]


def _loader(kind: Lanes) -> Any:
    def emit(builder: Any, array: Any, index: Any) -> list[Any]:
        return [builder.load(at, align=4) for at in _places(builder, array, index, kind.parts)]

    return intrinsic(lambda _, array, index: (kind(array, index), _lowering(emit)))


#: (array, index): a row, or the index-th pair of rows as a complex value. Bounds are not checked.
load, load_complex = _loader(_REAL), _loader(_COMPLEX)


@intrinsic
def store(_: Any, array: Any, index: Any, value: Any) -> Any:
    """The reverse of `load` or `load_complex`."""

    def emit(builder: Any, array: Any, index: Any, parts: list[Any]) -> None:
        for part, at in zip(parts, _places(builder, array, index, len(parts)), strict=True):
            builder.store(part, at, align=4)

    return types.none(array, index, value), _lowering(emit)


@intrinsic
def look_up(_: Any, table: Any, keys: Any, stride: Any, column: Any) -> Any:
    """table[keys[lane, column]] in each lane. `keys` are unsigned, `stride` to a row."""

    def emit(builder: Any, table: Any, keys: Any, stride: Any, column: Any) -> list[Any]:
        values = []
        for lane in range(WIDTH):
            at = builder.add(builder.mul(stride, stride.type(lane)), column)
            key = builder.zext(builder.load(builder.gep(keys, [at])), at.type)
            values.append(builder.load(builder.gep(table, [key])))
        return [_vector(builder, values)]

    return _REAL(table, keys, stride, column), _lowering(emit)


@intrinsic
def join(_: Any, first: Any, second: Any) -> Any:
    """The complex value with this real and this imaginary part."""
    return _COMPLEX(first, second), _lowering(lambda _, first, second: first + second)


def _unary(kind: Any, emit: Callable[..., Any]) -> Any:
    return intrinsic(lambda _, value: (kind(value), _lowering(emit)))


def _frexp(builder: Any, value: list[Any]) -> list[Any]:
    root_half = _WORDS(int(np.float32(0.5**0.5).view(np.int32)))
    bits = builder.sub(builder.bitcast(*value, _WORDS), root_half)
    mantissa = builder.add(builder.and_(bits, _WORDS((1 << 23) - 1)), root_half)
    exponent = builder.ashr(bits, _WORDS(23))
    return [builder.bitcast(mantissa, _FLOATS), builder.sitofp(exponent, _FLOATS)]


def _sqrt(builder: Any, value: list[Any]) -> list[Any]:
    kind, name = ir.FunctionType(_FLOATS, [_FLOATS]), f"llvm.sqrt.v{WIDTH}f32"
    return [builder.call(cgutils.get_or_insert_function(builder.module, kind, name), value)]


def _positive(builder: Any, value: list[Any]) -> Any:
    return builder.bitcast(builder.fcmp_ordered(">", *value, _FLOATS(0)), ir.IntType(WIDTH))


#: A float in every lane.
spread = _unary(_REAL, lambda _, value: value)
sqrt = _unary(_REAL, _sqrt)
real = _unary(_REAL, lambda _, value: value[:1])
imag = _unary(_REAL, lambda _, value: value[1:])
conjugate = _unary(_COMPLEX, lambda builder, value: [value[0], builder.fneg(value[1])])
#: The value times i.
turned = _unary(_COMPLEX, lambda builder, value: [builder.fneg(value[1]), value[0]])
#: m + ie, where the value is m · 2^e and m lies between √½ and √2.
frexp = _unary(_COMPLEX, _frexp)
#: A byte with a bit for each lane that is above zero.
positive = _unary(types.uint8, _positive)
