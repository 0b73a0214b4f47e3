"""The figures by which a method is judged, and the groups of tests that they are taken over."""

from collections import namedtuple

import numpy as np
import pandas as pd

UNSAFE = 0.85
STUB = 4  # L/D
Score = namedtuple("Score", "count mean variation unsafe")
Trend = namedtuple("Trend", "title column edges")
TRENDS = (
    Trend("D/t", "wall", (0, 25, 40, 60, 100, np.inf)),
    Trend("f_c, MPa", "fc_cyl", (0, 30, 45, 70, 100, np.inf)),
    Trend("L/D", "slenderness", (0, 4, 8, 15, 25, np.inf)),
    Trend("e/D", "eccentricity", (-1, 0, 0.15, 0.3, 0.45, np.inf)),
    Trend("f_y, MPa", "fy", (0, 280, 350, 450, 650, np.inf)),
    Trend("D, mm", "size", (0, 110, 160, 250, 400, np.inf)),
)


def score(ratios):
    ratios = pd.Series(ratios).dropna()
    return Score(len(ratios), ratios.mean(), ratios.std() / ratios.mean(), (ratios < UNSAFE).mean())


def groups(tests):
    concentric, short = tests.eccentricity == 0, tests.slenderness <= STUB
    loadings = {"stubs": concentric & short, "long, concentric": concentric & ~short, "eccentric": ~concentric}
    found = {"All": pd.Series(True, tests.index)}
    for shape in ("round", "rectangular"):
        found[shape.capitalize()] = of_shape = tests["shape"] == shape
        found |= {f"{shape.capitalize()}: {name}": of_shape & chosen for name, chosen in loadings.items()}
    return found


def bands(tests, ratios, trend):
    """The ratios grouped by the trend's bands."""
    return ratios.groupby(pd.cut(tests[trend.column], trend.edges), observed=True)


def rank_correlation(tests, ratios, trend):
    return ratios.corr(tests[trend.column], method="spearman")
