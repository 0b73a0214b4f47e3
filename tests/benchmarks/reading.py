"""How fast large inputs are read, beside a bare pass of the underlying parser: python -m tests.benchmarks.reading"""

import csv
import tempfile
import time
from collections import deque
from pathlib import Path
from xml.etree.ElementTree import iterparse

import numpy as np
import openpyxl
from python_calamine import CalamineWorkbook

from tests.adapters.helpers import read

NAMES = ("member", "case", "station", "N", "My", "Mz", "strain")


def rows(count):
    numbers = np.random.default_rng(0).uniform(-1, 0, (count, 4)) * [5000, 100, 100, 1e-3]
    for at, (axial, major, minor, strain) in enumerate(numbers.tolist()):
        forces = round(axial, 2), round(major, 2), round(minor, 2), round(strain, 7)
        yield f"C{at // 100}", f"ULS{at // 2 % 50}", at % 2 * 3.3, *forces


def write_csv(path, count):
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([NAMES, *rows(count)])


def write_workbook(path, count):
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    sheet.append([*NAMES, *(f"other {at}" for at in range(7))])
    for row in rows(count):
        sheet.append(row + row)
    book.save(path)


def write_xml(path, count):
    template = "<row>" + "".join(f"<{name}>{{}}</{name}>" for name in NAMES) + "</row>\n"
    path.write_text("<forces>" + "".join(template.format(*row) for row in rows(count)) + "</forces>", encoding="utf-8")


def bare_csv(path):
    with path.open(encoding="utf-8", newline="") as file:
        deque(csv.reader(file), 0)


def seconds(work, path):
    start = time.process_time()
    work(path)
    return time.process_time() - start


def main():
    jobs = [
        ("forces.csv", 1_000_000, write_csv, bare_csv),
        (
            "forces.xlsx",
            200_000,
            write_workbook,
            lambda path: CalamineWorkbook.from_path(path).get_sheet_by_index(0).to_python(),
        ),
        ("forces.xml", 200_000, write_xml, lambda path: deque((element.clear() for _, element in iterparse(path)), 0)),
    ]
    with tempfile.TemporaryDirectory() as folder:
        for name, count, write, bare in jobs:
            path = Path(folder, name)
            write(path, count)
            ours, theirs = seconds(read, path), seconds(bare, path)
            print(f"{name}: {count:,} rows in {ours:.1f} s, {ours / theirs:.1f} times the bare parser's {theirs:.1f} s")


if __name__ == "__main__":
    main()
