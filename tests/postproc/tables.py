"""Small inputs in memory and on disk."""

import csv

from click.testing import CliRunner

import postproc
from postproc.cli import main
from tests.shared_data import ROOT

TOWER = ROOT / "samples" / "tower"
SECTIONS = {
    "tube": {"type": "cfst-round", "D": 530, "t": 10, "concrete": "B40", "steel": "C345"},
    "box": {"type": "cfst-rect", "b": 300, "h": 400, "t": 10, "concrete": "B30", "steel": "C345"},
    "rect": {"type": "rc-rect", "b": 400, "h": 500, "a": 50, "bar_d": 25, "bars_b": 4, "bars_h": 2, "concrete": "B30",
             "rebar": "A500"},
    "circle": {"type": "rc-round", "D": 500, "a": 50, "bar_d": 22, "bars": 7, "concrete": "B30", "rebar": "A500"},
    "uneven": {"type": "rc-rect", "b": 400, "h": 500, "concrete": "B30", "rebar": "A500",
               "bar_list": "-150 -200 20; 150 -200 20; -150 200 32; 150 200 32"},
}  # fmt: skip


def as_table(rows):
    return {key: [row.get(key) for row in rows] for key in dict.fromkeys(key for row in rows for key in row)}


def force(N, My=0, Mz=0, **more):
    """N in kN, compression positive for the reader of a test."""
    return {"member": "C1", "case": "ULS", "N": -N, "My": My, "Mz": Mz, **more}


def one_column(section, *forces, member=None, **settings):
    """The result of a 3 m column; `section` is a name from SECTIONS or a row."""
    row = SECTIONS[section] if isinstance(section, str) else section
    tables = forces, [{"member": "C1", "section": "K", "length": 3, **(member or {})}], [{"section": "K", **row}]
    return postproc.check(*map(as_table, tables), **{"compression": "negative", **settings})["C1"]


def write_csv(path, rows):
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(as_table(rows)))
        writer.writeheader()
        writer.writerows(rows)
    return path


def write_job(folder, forces, members=None, sections=None):
    folder.mkdir(exist_ok=True)
    write_csv(folder / "forces.csv", forces)
    write_csv(folder / "members.csv", members or [{"member": "C1", "section": "rect", "length": 3}])
    write_csv(folder / "sections.csv", sections or [{"section": name, **row} for name, row in SECTIONS.items()])
    return folder


def run(*arguments):
    return CliRunner().invoke(main, [str(argument) for argument in arguments], catch_exceptions=False)
