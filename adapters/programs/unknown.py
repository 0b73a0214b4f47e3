"""Tables that no program's reader took."""

from adapters.cells.sheet import Sheet
from adapters.notes import Note


def is_our_result(sheet: Sheet) -> bool:
    return any(
        header.has("status", "статус", "итог")
        and header.has("utilisation", "использование", "коэффициент использования")
        and not header.has("station")
        and not (header.has("case") and header.has("N"))
        for header in sheet.headers
    )


def explain_unknown(sheet: Sheet) -> Note:
    widest = max(sheet.texts[:10], key=lambda texts: sum(map(bool, texts)))
    return Note(
        '{place}: no known table has the headers "{headers}". Name the columns member, case, N, My, Mz, or map them '
        "in the config file.",
        place=sheet.source.place(),
        headers=", ".join(filter(None, widest))[:100],
    )
