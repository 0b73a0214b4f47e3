"""From an export's shape and material to a type of section."""

from collections.abc import Mapping
from enum import Enum, auto

from adapters.notes import Note, Place
from adapters.tables import SectionRecord

VARYING = Note("Its section varies along its length. Name the one to check in a members table.")


class Shape(Enum):
    RECTANGLE = auto()
    CIRCLE = auto()
    BOX = auto()
    PIPE = auto()
    FILLED_BOX = auto()
    FILLED_PIPE = auto()
    OPEN = auto()  # I, T, channel, angle
    UNKNOWN = auto()  # drawn, or given by its properties: it may be a filled tube whatever its material


class Material(Enum):
    CONCRETE = auto()
    STEEL = auto()
    OTHER = auto()  # timber, aluminium, masonry
    UNKNOWN = auto()


def material_of(words: str) -> Material:
    words = words.casefold()
    if "concrete" in words:
        return Material.CONCRETE
    if "steel" in words or "coldformed" in words.replace(" ", ""):
        return Material.STEEL
    is_other = any(word in words for word in ("timber", "wood", "alumin", "masonry", "glass"))
    return Material.OTHER if is_other else Material.UNKNOWN


_SIZES = {
    Shape.RECTANGLE: ("b", "h"),
    Shape.CIRCLE: ("D",),
    Shape.BOX: ("b", "h", "t"),
    Shape.PIPE: ("D", "t"),
    Shape.FILLED_BOX: ("b", "h", "t"),
    Shape.FILLED_PIPE: ("D", "t"),
}


def _type(shape: Shape, material: Material) -> str | None:
    """None leaves the section to the user, and its members not checked."""
    if shape in (Shape.FILLED_BOX, Shape.FILLED_PIPE):
        return "cfst-rect" if shape == Shape.FILLED_BOX else "cfst-round"
    if material == Material.CONCRETE:
        return {Shape.RECTANGLE: "rc-rect", Shape.CIRCLE: "rc-round"}.get(shape)
    is_bare_steel = material == Material.STEEL and shape != Shape.UNKNOWN
    return "other" if is_bare_steel or material == Material.OTHER or shape in (Shape.BOX, Shape.PIPE) else None


def exported_section(
    name: str,
    place: Place,
    description: str | None,
    shape: Shape,
    material: Material,
    sizes: Mapping[str, float | None],
    material_name: str | None = None,
) -> SectionRecord:
    """`sizes` are in mm; those that the shape does not have are left out."""
    section = SectionRecord(name, _type(shape, material), description or None, places={"section": place})
    section.is_hollow = shape in (Shape.BOX, Shape.PIPE) and section.type == "other" and material != Material.OTHER
    section.values = {key: float(f"{size:.10g}") for key in _SIZES.get(shape, ()) if (size := sizes.get(key))}
    if material_name and (section.is_hollow or shape in (Shape.FILLED_BOX, Shape.FILLED_PIPE)):
        section.materials["steel"] = material_name
    elif material_name and material == Material.CONCRETE:
        section.materials["concrete"] = material_name
    return section
