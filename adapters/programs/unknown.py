"""Tables that no program's reader took."""

from adapters.cells.sheet import Sheet
from adapters.notes import Note

_RESULT_TITLES = ("Column check", "Проверка колонн")  # in the first cell of a results workbook


def is_our_result(sheet: Sheet) -> bool:
    if any(texts[0] in _RESULT_TITLES for texts in sheet.texts[:1]) and not any(h.has("My") for h in sheet.headers):
        return True
    return any(
        header.has("status", "verdict", "результат")
        and header.has("utilisation", "коэффициент использования")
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
