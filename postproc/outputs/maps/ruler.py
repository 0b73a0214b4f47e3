"""An axis of a view: from the model's mm to the page's points, with its ticks in m."""

from dataclasses import dataclass
from typing import Self

import numpy as np
from matplotlib.ticker import MaxNLocator
from numpy.typing import ArrayLike

from calc.arrays import Floats
from postproc.outputs.maps.page import MUTED, SMALL, Page, text_width

LEAST_SPAN = 1000.0  # a row of columns a few mm out of line is not spread over the whole view


@dataclass(frozen=True)
class Ruler:
    low: float
    high: float
    middle: float  # on the page
    scale: float

    @classmethod
    def spanning(cls, values: Floats, start: float, end: float) -> Self:
        return cls(values.min(), values.max(), (start + end) / 2, (end - start) / max(np.ptp(values), LEAST_SPAN))

    def __call__(self, values: ArrayLike) -> Floats:
        return self.middle + (np.asarray(values) - (self.low + self.high) / 2) * self.scale

    @property
    def text_width(self) -> float:
        return max(text_width(_metres(round(value, -3)), SMALL) for value in (self.low, self.high))

    def draw_below(self, page: Page, y: float, title: str = "") -> None:
        ticks = self._ticks(self.text_width + 16)
        page.lines([((x, y), (x, y + 2)) for x in ticks], MUTED)
        for x, text in ticks.items():
            page.text(x, y + 6.5, text, SMALL, "center", MUTED)
        if title:
            page.text(self.middle, y + 15, title, SMALL, "center", MUTED)

    def draw_left(self, page: Page, x: float) -> None:
        ticks = self._ticks(22)
        page.lines([((x - 2, y), (x, y)) for y in ticks], MUTED)
        for y, text in ticks.items():
            page.text(x - 3, y, text, SMALL, "right", MUTED)

    def _ticks(self, room: float) -> dict[float, str]:
        values = [self.low]
        if self.high - self.low >= LEAST_SPAN:
            count = max(int((self.high - self.low) * abs(self.scale) / room), 1)
            nice = MaxNLocator(count, steps=[1, 2, 3, 5, 6, 10], min_n_ticks=1).tick_values(self.low, self.high)
            values = [value for value in nice if self.low - 1 <= value <= self.high + 1]
        return {float(self(value)): _metres(value) for value in values}


def _metres(value: float) -> str:
    return f"{round(value / 1000, 2) + 0:.10g}"
