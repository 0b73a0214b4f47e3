"""`postproc convert`."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from adapters.neutral_writer import neutral_csv
from adapters.notes import InputError, Note
from adapters.tables import Tables
from postproc.api import read, rows_skipped_by_readers
from postproc.assumptions import grouped
from postproc.columns import NO_FORCES, assemble
from postproc.language import Translator
from postproc.outputs import input_paths
from postproc.outputs.digest import skipped_row_lines, with_columns
from postproc.outputs.files import to_path, write_all
from postproc.outputs.terminal import new_console, print_list, print_written, progress_bar
from postproc.settings import Settings, load_settings


def run(inputs: Sequence[Path], folder: Path, **options: Any) -> int:
    settings = load_settings(**options)
    _ = Translator(settings.lang)
    with progress_bar() as show:
        tables = read(inputs, settings, lambda name, share: show(_("Reading {name}", name=name), share))
        if tables.problems or not len(tables.forces):
            raise InputError(tables.problems or NO_FORCES)
        show(_("Writing"), 0)
        writers = {folder / name: to_path(write) for name, write in neutral_csv(tables).items()}
        written = write_all(writers, [*inputs, *input_paths(tables)])
    console, forces = new_console(), tables.forces
    console.print(
        _("Load states: {rows}. Members: {members}. Cases: {cases}.",
          rows=len(forces), members=len(forces.member_names), cases=len(forces.case_names))
    )  # fmt: skip
    skipped = skipped_row_lines(rows_skipped_by_readers(tables), _)
    print_list(console, _("Read and skipped"), skipped, _)
    print_list(console, _("Assumptions"), [_(note) for note in tables.notes], _)
    of_members = grouped((note, name) for name in forces.member_names for note in tables.members[name].notes)
    print_list(console, _("Warnings"), [*map(_, tables.warnings), *with_columns(of_members, _)], _)
    print_list(console, _("Still needed for a check"), _still_missing(tables, settings, _), _)
    console.print()
    print_written(written, _)
    return 0


def _still_missing(tables: Tables, settings: Settings, _: Translator) -> list[str]:
    try:
        columns = assemble(tables, settings).columns
    except InputError as error:
        return error.problems
    missing: list[tuple[Note, str]] = [(note, column.name) for column in columns for note in column.obstacles]
    return with_columns(grouped(missing), _)
