"""One row per column, under fixed English headers, in the units of the JSON."""

import csv
from pathlib import Path

from postproc.language import Translator
from postproc.outputs.member_table import headings
from postproc.results import Results


def write(results: Results, path: Path) -> None:
    table = headings(results, Translator(results.settings.lang))
    with path.open("w", encoding="utf-8-sig", newline="") as file:  # the mark tells Excel the encoding
        writer = csv.writer(file)
        writer.writerow(heading.key for heading in table)
        writer.writerows([_cell(heading.value(member)) for heading in table] for member in results.members)


def _cell(value: object) -> object:
    if isinstance(value, bool):
        return str(value).lower()
    return "'" + value if isinstance(value, str) and value.startswith(("=", "+", "-", "@", "\t", "\r")) else value
