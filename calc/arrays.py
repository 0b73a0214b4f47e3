"""Array types, and selection from records whose fields are arrays. The last axis always counts the items."""

from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.integer[Any]]
Bools = NDArray[np.bool_]
T = TypeVar("T")


def take(record: T, index: Ints | slice) -> T:
    """The chosen items of an array, or of every array in a dataclass, tuple or dict; anything else is shared."""
    return _take(record, index)


def _take(record: Any, index: Ints | slice) -> Any:
    if isinstance(record, np.ndarray):
        return record[..., index] if isinstance(index, slice) else record.take(index, axis=-1)
    if isinstance(record, tuple):
        return tuple([_take(item, index) for item in record])
    if isinstance(record, dict):
        return {key: _take(item, index) for key, item in record.items()}
    if names := getattr(record, "__dataclass_fields__", None):
        return type(record)(*[_take(getattr(record, name), index) for name in names])
    return record


def in_chunks(function: Callable[..., Floats], count: int, size: int, *records: Any) -> Floats:
    """`function(*records)` on `size` items at a time, which keeps its temporary arrays in the processor's cache."""
    if count <= size:
        return function(*records)
    parts = [function(*take(records, slice(start, start + size))) for start in range(0, count, size)]
    return np.concatenate(parts, axis=-1)


def ratio(numerator: Floats, denominator: Floats, otherwise: float = 0.0) -> Floats:
    """The quotient, or `otherwise` where the denominator is not positive."""
    positive = np.greater(denominator, 0)
    if positive.all():
        return numerator / denominator
    return np.where(positive, numerator / np.where(positive, denominator, 1), otherwise)


def run_starts(*keys: NDArray[Any]) -> Ints:
    """Where a new run of equal keys begins."""
    changes = np.logical_or.reduce([key[1:] != key[:-1] for key in keys])
    return np.flatnonzero(np.concatenate([[True], changes]))


def over_run(values: NDArray[Any], starts: Ints, count: int) -> NDArray[Any]:
    """One value a run, repeated for each of the `count` items."""
    return values.repeat(np.diff(starts, append=count), axis=-1)
