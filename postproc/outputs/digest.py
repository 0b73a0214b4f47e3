"""The lists that every summary gives, in the reader's language."""

from collections import defaultdict
from collections.abc import Mapping

from adapters.notes import Note
from postproc import __version__
from postproc.assumptions import grouped
from postproc.language import Translator
from postproc.outputs.layout import display_name
from postproc.results import MemberResult, Results, Skip, Status
from postproc.selection import some


def headline(results: Results, _: Translator) -> str:
    counts = results.counts
    return _(
        "Columns: {total}. Pass: {passed}. Fail: {failed}. Not checked: {unchecked}. Over the strain limit: {over}.",
        total=len(results.members),
        passed=counts[Status.PASS],
        failed=counts[Status.FAIL],
        unchecked=counts[Status.NOT_CHECKED],
        over=sum(member.over_strain_limit for member in results.members),
    )


def worst_first(results: Results) -> list[MemberResult]:
    """The columns that have a utilisation."""
    checked = [member for member in results.members if member.utilisation is not None]
    return sorted(checked, key=lambda member: -(member.utilisation or 0))


def governing_title(results: Results, member: MemberResult, _: Translator) -> str:
    return next((_(c.title) for c in results.checks if member.governing and c.name == member.governing.check), "")


def with_columns(groups: dict[Note, list[str]], _: Translator) -> list[str]:
    return [
        _("{note} Columns ({count}): {names}", note=n, count=len(names), names=some(names))
        for n, names in groups.items()
    ]


def not_checked_lines(results: Results, _: Translator) -> list[str]:
    return with_columns(grouped((why, display_name(m)) for m in results.members for why in m.reasons), _)


def warning_lines(results: Results, _: Translator) -> list[str]:
    of_columns = grouped((warning, display_name(m)) for m in results.members for warning in m.warnings)
    return [_(warning) for warning in results.warnings] + with_columns(of_columns, _)


def skipped_row_lines(counts: Mapping[Skip, int], _: Translator) -> list[str]:
    return [_("Rows skipped ({count}): {reason}", count=count, reason=skip.reason) for skip, count in counts.items()]


def skipped_lines(results: Results, _: Translator) -> list[str]:
    members = defaultdict(list)
    for name, skip in results.members_skipped.items():
        members[skip].append(name)
    lines = [_("Rows read: {read}. Checked: {checked}.", read=results.rows_read, checked=results.rows_checked)]
    lines += skipped_row_lines(results.rows_skipped, _)
    return lines + [
        _("Members skipped ({count}): {reason}: {names}", count=len(names), reason=skip.reason, names=some(names))
        for skip, names in members.items()
    ]


def settings_of(results: Results) -> dict[str, object]:
    """By the names of the options; what bears on the results."""
    settings = results.settings
    limit = settings.default_strain_limit
    return {
        "version": __version__,
        "strain_limit": limit if limit < float("inf") else None,
        "units": settings.units,
        "compression": settings.compression,
        "cases": list(settings.cases),
        "members": list(settings.members),
        "gamma_b": settings.gamma_b,
        "long_term": settings.long_term_share,
        "laboratory": settings.laboratory,
        "concrete_diagram": settings.concrete_diagram,
    }
