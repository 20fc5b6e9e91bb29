"""How time and memory grow with the size of the work, on sets made for the purpose."""

import random
import subprocess
from dataclasses import dataclass, replace
from pathlib import Path

from measure import Command, median_times, peak_mib

CLASSES: dict[str, str] = {
    "Floor": "Density = 1000",
    "Hero": """ReceivesKeys = true; IsPlayer = true; Strength = 1; Height = 1
        on MSG_KEY { if Key == KEY_F12 { WinLevel }; Move(Self, (Key - KEY_LEFT) * 2) }""",
    "Walker": """Strength = 1; Climb = 1
        on MSG_BEGIN_TURN { if not Move(Self, DirF) then LastDir = DirB }""",
    # A listener and a watcher, so that it is in every structure that the engine keeps.
    "Idler": """Arrivals = 0x1FFFFFF; Departures = 0x1FFFFFF
        on MSG_ARRIVED { Temperature += 1 }
        on MSG_HITBY { Temperature += 1 }""",
}
WIDTH = 29
WALKER_ROWS = 12
IDLER_ROWS = 5


@dataclass(frozen=True)
class Size:
    moves: int = 6000
    levels: int = 4
    active: int = 30
    idle_per_cell: int = 4


def level_text(size: Size) -> str:
    cells = ["w"] * size.active + ["."] * (WIDTH * WALKER_ROWS - size.active)
    random.Random(1).shuffle(cells)
    rows = ["@" + "." * (WIDTH - 1)]
    rows += ["".join(cells[y * WIDTH:(y + 1) * WIDTH]) for y in range(WALKER_ROWS)]
    rows += ["", "", ""] + ["i" * WIDTH] * IDLER_ROWS
    keys = "LEFT RIGHT\n" * (size.moves // 2)
    return "[map]\n" + "\n".join(rows) + f"\n[solution]\n{keys}F12\n"


def build_set(program: Path, size: Size, folder: Path) -> Command:
    (folder / "classes").mkdir(parents=True)
    (folder / "levels").mkdir()
    legend = f". = Floor\n@ = Floor Hero\nw = Floor Walker\ni = Floor{' Idler' * size.idle_per_cell}\n"
    (folder / "set.txt").write_text(f"sizes = 8\n[legend]\n{legend}")
    for name, code in CLASSES.items():
        (folder / "classes" / f"{name}.hmc").write_text(code + "\n")
    for level in range(size.levels):
        (folder / "levels" / f"{level}.level").write_text(level_text(size))
    subprocess.run([program, "build", folder, "-o", folder / "set.MB"], check=True, capture_output=True)
    return Command([program, "verify", "-j", "1", folder / "set.MB"])


def print_growth(program: Path, scratch: Path, runs: int) -> None:
    base = Size()
    larger = {
        "moves": replace(base, moves=base.moves * 10),
        "levels": replace(base, levels=base.levels * 10),
        "active objects": replace(base, active=base.active * 10),
        "idle objects": replace(base, idle_per_cell=base.idle_per_cell * 10),
    }
    command = build_set(program, base, scratch / "base")
    time, memory = median_times(command, runs).cpu, peak_mib(command)
    print(f"\nGrowth from {base.levels} levels of {base.moves} moves, with {base.active} active and "
          f"{base.idle_per_cell * WIDTH * IDLER_ROWS} idle objects ({time * 1000:.0f} ms, {memory:.1f} MiB)")
    print(f"{'ten times the':<16}{'time':>8}{'memory':>8}")
    for name, size in larger.items():
        command = build_set(program, size, scratch / name)
        print(f"{name:<16}{median_times(command, runs).cpu / time:>7.2f}x{peak_mib(command) / memory:>7.2f}x")
