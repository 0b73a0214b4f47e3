"""One module a command, each with a `run` that returns the exit status."""

from importlib import import_module
from typing import Any

from postproc.outputs.terminal import survive_any_encoding


def run(command: str, **arguments: Any) -> int:
    survive_any_encoding()
    return import_module(f"{__name__}.{command}").run(**arguments)
