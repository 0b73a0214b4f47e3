"""Output files appear whole and together, or not at all, and never in place of an input."""

import errno
import os
import secrets
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

from adapters.notes import InputError

Writer = Callable[[Path], None]


def to_path(write: Callable[[BinaryIO], None]) -> Writer:
    def write_file(path: Path) -> None:
        with path.open("wb") as stream:
            write(stream)

    return write_file


def refuse_unwritable(targets: Iterable[Path], inputs: Iterable[Path]) -> None:
    """Finds, before the long work, what would stop these files from being written."""
    existing = [path for path in inputs if path.is_file()]
    problems = [f"{target}: {problem}" for target in targets if (problem := _obstacle(target, existing))]
    if problems:
        raise InputError(problems)


def _obstacle(target: Path, inputs: list[Path]) -> str | None:
    try:
        if target.is_dir():
            return "is a folder. Give the name of a file."
        if target.exists():
            if any(target.samefile(path) for path in inputs):
                return "is an input, and inputs are never overwritten. Choose another name or folder."
            for lock in (f"~${target.name}", f".~lock.{target.name}#"):
                if target.with_name(lock).exists():
                    return f"is open in Excel or LibreOffice. Close it; if it is closed, delete {lock} beside it."
            target.open("r+b").close()
        folder = next((parent for parent in target.absolute().parents if parent.exists()), None)
        if folder is None or not folder.is_dir():
            return "cannot be written: a part of its path is not a folder. Choose another place."
        probe = _temporary(folder / target.name)
        probe.touch()
        probe.unlink()
    except OSError as error:
        return _explain(error)
    return None


def _explain(error: OSError) -> str:
    if error.errno == errno.ENOSPC:
        return "cannot be written: the disk is full. Free some space or choose another disk."
    if isinstance(error, PermissionError):
        return "cannot be written. Close it if it is open in Excel, or choose another name or folder."
    return f"cannot be written ({error.strerror or error}). Choose another name or folder."


def _temporary(target: Path) -> Path:
    return target.with_name(f"~postproc-{secrets.token_hex(6)}.tmp")


def write_all(writers: Mapping[Path, Writer], inputs: Iterable[Path]) -> list[Path]:
    """Has each writer fill a temporary file beside its target, and renames them once all are complete."""
    refuse_unwritable(writers, inputs)
    drafts: dict[Path, Path] = {}
    target = None
    try:
        for target, write in writers.items():
            target.parent.mkdir(parents=True, exist_ok=True)
            drafts[target] = _temporary(target)
            write(drafts[target])
            with drafts[target].open("r+b") as file:
                os.fsync(file.fileno())  # some file systems report a full disk only now
        for target, draft in drafts.items():
            draft.replace(target)
    except OSError as error:
        raise InputError(f"{target}: {_explain(error)}") from error
    finally:
        for draft in drafts.values():
            with suppress(OSError):
                draft.unlink(missing_ok=True)
    return list(writers)
