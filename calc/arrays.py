"""Array types, and selection from records whose fields are arrays. The last axis always counts the items."""

from collections.abc import Callable
from dataclasses import fields, is_dataclass
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.integer[Any]]
Bools = NDArray[np.bool_]
T = TypeVar("T")


def take(record: T, index: Ints | slice) -> T:
    """The chosen items of an array, or of every array in a dataclass, tuple or dict; anything else is shared."""
    result: Any = record
    if isinstance(record, np.ndarray):
        result = record[..., index] if isinstance(index, slice) else record.take(index, axis=-1)
    elif isinstance(record, tuple):
        result = tuple(take(item, index) for item in record)
    elif isinstance(record, dict):
        result = {key: take(item, index) for key, item in record.items()}
    elif is_dataclass(record):
        build: Any = type(record)
        result = build(*(take(getattr(record, field.name), index) for field in fields(record)))
    return result


def in_chunks(function: Callable[..., Floats], count: int, size: int, *records: Any) -> Floats:
    """`function(*records)` on `size` items at a time, which keeps its temporary arrays in the processor's cache."""
    if count <= size:
        return function(*records)
    parts = [function(*take(records, slice(start, start + size))) for start in range(0, count, size)]
    return np.concatenate(parts, axis=-1)


def ratio(numerator: Floats, denominator: Floats, otherwise: float = 0.0) -> Floats:
    """The quotient, or `otherwise` where the denominator is not positive."""
    shape = np.broadcast_shapes(np.shape(numerator), np.shape(denominator))
    return np.divide(numerator, denominator, out=np.full(shape, otherwise), where=denominator > 0)


def run_starts(*keys: NDArray[Any]) -> Ints:
    """Where a new run of equal keys begins."""
    changes = np.logical_or.reduce([key[1:] != key[:-1] for key in keys])
    return np.flatnonzero(np.concatenate([[True], changes]))


def over_run(values: NDArray[Any], starts: Ints, count: int) -> NDArray[Any]:
    """One value a run, repeated for each of the `count` items."""
    return values.repeat(np.diff(starts, append=count), axis=-1)
