"""`postproc section`."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from postproc.api import read
from postproc.language import Translator
from postproc.outputs import input_paths, refuse_unknown_endings
from postproc.outputs.files import refuse_unwritable, write_all
from postproc.outputs.section import FORMATS, writers
from postproc.outputs.section.terminal import print_study
from postproc.outputs.terminal import print_written, progress_bar
from postproc.section_study import study_section
from postproc.settings import load_settings


def run(inputs: Sequence[Path], name: str, outputs: Sequence[Path] = (), **options: Any) -> int:
    settings = load_settings(**options)
    _ = Translator(settings.lang)
    refuse_unknown_endings(outputs, FORMATS)
    refuse_unwritable(outputs, inputs)
    with progress_bar() as show:
        tables = read(inputs, settings, lambda file, share: show(_("Reading {name}", name=file), share))
    study = study_section(tables, name, settings)
    written = write_all(writers(study, outputs), input_paths(tables))
    print_study(study)
    print_written(written, _)
    return 0
