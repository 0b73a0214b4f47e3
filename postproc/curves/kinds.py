"""Groups sections that the mechanics can take in one call."""

from collections import defaultdict
from collections.abc import Iterable

from postproc.sections import Section


def by_kind(sections: Iterable[Section]) -> list[list[Section]]:
    groups = defaultdict(list)
    for section in dict.fromkeys(sections):
        shape = section.properties
        groups[section.type, shape.symmetric, (len(shape.bar_area) // 24).bit_length()].append(section)
    return list(groups.values())
