"""Tables that no program's reader took."""

from adapters.cells.sheet import NotOurs, Sheet
from adapters.notes import Note

_PLATES_OR_SOLIDS = (
    ("sX", "sY"),
    ("Nx", "Ny", "Txy"),
    ("Mx", "My", "Mxy"),
    ("F11", "F22"),
    ("M11", "M22"),
    ("S11", "S22"),
    ("MXX", "MYY"),
    ("Fxx", "Fyy"),
    ("Sig-xx", "Sig-yy"),
    ("Nx", "Ny", "Nz"),
)


def is_our_result(sheet: Sheet) -> bool:
    return any(
        header.has("status", "статус", "итог")
        and header.has("utilisation", "использование", "коэффициент использования")
        and not header.has("station")
        and not (header.has("case") and header.has("N"))
        for header in sheet.headers
    )


def explain_unknown(sheet: Sheet) -> Note:
    if any(all(map(header.has, names)) for header in sheet.headers for names in _PLATES_OR_SOLIDS):
        raise NotOurs(Note("this is a table of plates or solids, not of bars. Export the forces in the bar elements."))
    widest = max(sheet.texts[:10], key=lambda texts: sum(map(bool, texts)))
    return Note(
        '{place}: no known table has the headers "{headers}". Name the columns member, case, N, My, Mz, or map them '
        "in the config file.",
        place=sheet.source.place(),
        headers=", ".join(filter(None, widest))[:100],
    )
