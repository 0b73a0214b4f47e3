"""One reader for each analysis program. They are asked in this order, and the first to recognise a table reads it."""

from adapters.programs.mapped import Mapped
from adapters.programs.neutral import Neutral
from adapters.programs.program import Program

PROGRAMS: tuple[type[Program], ...] = (
    Mapped,
    Neutral,
)
