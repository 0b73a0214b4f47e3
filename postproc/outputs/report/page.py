"""Fills a template, with the styles and scripts inlined."""

from collections.abc import Iterable
from importlib.resources import files
from pathlib import Path

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

PACKAGE = "postproc.outputs.report"


def inline(names: Iterable[str]) -> Markup:
    return Markup("\n".join(files(PACKAGE).joinpath(name).read_text(encoding="utf-8") for name in names))


def write_page(path: Path, template: str, **context: object) -> None:
    environment = Environment(
        loader=PackageLoader(PACKAGE), autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    # A file's name may hold bytes that are not text.
    with path.open("w", encoding="utf-8", errors="replace", newline="\n") as file:
        file.writelines(environment.get_template(template).generate(context))
