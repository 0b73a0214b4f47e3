"""What a model's geometry says of its members."""

import math

from adapters.tables import Point, Role

_COLUMN_WITHIN = 20.0  # degrees from the vertical
_BEAM_FROM = 75.0


def inclination(start: Point, end: Point) -> float:
    """Degrees from the vertical."""
    return math.degrees(math.atan2(math.dist(start[:2], end[:2]), abs(end[2] - start[2])))


def role_by_direction(start: Point, end: Point) -> Role | None:
    """None for an inclined member, which may be a column."""
    angle = inclination(start, end)
    return Role.COLUMN if angle <= _COLUMN_WITHIN else Role.BEAM if angle >= _BEAM_FROM else None
