"""The fast path for long CSV files: blocks in which every line is one record of the same width."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv

from adapters.containers.columns import SAMPLE, Codes, Column, Floats
from adapters.containers.grid import Block


def _view(array: Any, dtype: type[np.generic]) -> Any:
    """Through the buffer, because pyarrow's own conversion imports pandas."""
    return np.frombuffer(array.buffers()[1], dtype, array.offset + len(array))[array.offset :]


class ArrowColumn(Column):
    def __init__(self, texts: Any) -> None:
        self.texts = texts

    def distinct(self) -> tuple[Codes, list[Any]]:
        coded = pc.dictionary_encode(self.texts, null_encoding="encode")
        return _view(coded.indices, np.int32), coded.dictionary.to_pylist()

    def sample(self) -> list[str]:
        return [text for text in self.texts[:SAMPLE].to_pylist() if text]

    def plain_numbers(self, decimal: str) -> Floats | None:
        texts = self.texts
        if decimal != "." and pc.any(pc.match_substring(texts, ".")).as_py():
            return None
        if decimal == ",":
            texts = pc.replace_substring(texts, ",", ".")
        try:
            numbers = pc.cast(texts, pa.float64())
        except pa.ArrowInvalid:
            return None
        values = _view(numbers, np.float64).copy()
        if not np.isfinite(values).all():
            return None
        if numbers.null_count:
            values[_view(pc.cast(pc.is_null(numbers), pa.uint8()), np.bool_)] = np.nan
        return values


def arrow_block(text: str, separator: str, done: int, columns: Sequence[int], width: int) -> Block | None:
    """The block, or None if the text needs the csv module's care."""
    last_line = text[text.rfind("\n", 0, -1) + 1 :]
    padded_quotes = '"' in text and f'{separator} "' in text
    if last_line.count('"') % 2 or padded_quotes or text.startswith("\ufeff"):
        return None
    names = [str(column) for column in range(width)]
    wanted = sorted({str(column) for column in columns})
    try:
        table = pyarrow.csv.read_csv(
            pa.py_buffer(text.encode()),
            pyarrow.csv.ReadOptions(column_names=names, use_threads=False, block_size=4 * len(text) + 1),
            pyarrow.csv.ParseOptions(delimiter=separator, ignore_empty_lines=False),
            pyarrow.csv.ConvertOptions(
                column_types=dict.fromkeys(wanted, pa.string()),
                include_columns=wanted,
                null_values=[""],
                strings_can_be_null=True,
                check_utf8=False,
            ),
        )
    except pa.ArrowException:
        return None
    if len(table) != text.count("\n") + (not text.endswith("\n")):
        return None
    rows = np.arange(done + 1, done + 1 + len(table), dtype=np.int32)
    return Block(rows, [ArrowColumn(pa.concat_arrays(table[str(column)].chunks)) for column in columns])
