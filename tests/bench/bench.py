"""The benchmark behind `make bench`. docs/performance.md explains the figures."""

import argparse
import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

sys.dont_write_bytecode = True
from growth import print_growth
from measure import Command, find_number, instructions, median_ratios, median_times, peak_mib

SETS: list[Path] = [Path(__file__).resolve().with_name(f"{name}.MB") for name in ("dungeon", "swarm", "paths")]
SOLVER_SECONDS = 2


def verify(program: Path, puzzle_set: Path, threads: int = 1) -> Command:
    return Command([program, "verify", "-j", str(threads), puzzle_set])


def count_moves(program: Path, puzzle_set: Path) -> int:
    report = json.loads(Command([program, "verify", "--json", puzzle_set]).output())
    return sum(level["moves"] for level in report["files"][0]["levels"])


def print_speeds(program: Path, runs: int) -> None:
    print(f"{'set':<12}{'moves':>7}{'CPU ms':>8}{'moves/s':>11}{'peak MiB':>10}{'start-up ms':>13}{'-j 2':>7}")
    for puzzle_set in SETS:
        command = verify(program, puzzle_set)
        moves, cpu = count_moves(program, puzzle_set), median_times(command, runs).cpu
        # Everything up to the first key: loading, translating and starting a level.
        start_up = median_times(Command([program, "trace", puzzle_set, "--level", "1", "--keys", ""]), runs).wall
        two_threads = median_ratios(command, verify(program, puzzle_set, 2), runs).wall
        print(f"{puzzle_set.name:<12}{moves:>7}{cpu * 1000:>8.1f}{moves / cpu:>11,.0f}{peak_mib(command):>10.1f}"
              f"{start_up * 1000:>13.1f}{two_threads:>6.2f}x")


def print_threads_on_all(program: Path, runs: int) -> None:
    one, two = (Command([program, "verify", "-j", threads, *SETS]) for threads in "12")
    print(f"{'all three in one run':<61}{median_ratios(one, two, runs).wall:>6.2f}x")


def peer_replay(peer: Path, puzzle_set: Path, scratch: Path) -> Command:
    """Converts the set, which is not timed, and returns the command that replays it."""
    folder = scratch / puzzle_set.stem
    folder.mkdir()
    (folder / ".heromeshrc").write_text("?.imageSize: 24\n?.maxTrigger: 32767\n")
    programs = [shutil.which(name, path=f"{peer}:{peer}/bin") for name in ("mbtofhm", "heromesh")]
    if not programs[0] or not programs[1]:
        raise SystemExit(f"{peer}: expected the programs heromesh and mbtofhm here, or in bin/")
    with puzzle_set.open("rb") as source:
        subprocess.run([programs[0], "set"], stdin=source, cwd=folder, check=True)
    command = Command([programs[1], "-h", "-a", "set"], folder, {**os.environ, "HOME": str(folder)})
    # This also fills its cache, so that no timed run has to.
    if ": OK" not in command.output():
        raise SystemExit(f"Free Hero Mesh does not pass {puzzle_set.name}")
    return command


def print_against_peer(program: Path, peer: Path, scratch: Path, runs: int) -> None:
    print(f"\n{'set':<12}{'Free Hero Mesh takes (median CPU time)':>40}")
    for puzzle_set in SETS:
        ratio = median_ratios(peer_replay(peer, puzzle_set, scratch), verify(program, puzzle_set), runs).cpu
        print(f"{puzzle_set.name:<12}{ratio:>31.1f}x as long")


def print_instructions(program: Path) -> None:
    print(f"\n{'set':<12}{'instructions':>16}")
    for puzzle_set in SETS:
        print(f"{puzzle_set.name:<12}{instructions(verify(program, puzzle_set)):>16,.0f}")


def print_solver(program: Path) -> None:
    print(f"\n{'solver':<12}{'states/s':>16}")
    for puzzle_set in SETS:
        report = Command([program, "solve", puzzle_set, "--level", "1", "-j", "1", "--time", str(SOLVER_SECONDS)]).output()
        rate = find_number(r"(\d+) states", report) / find_number(r"states, ([\d.]+) s", report)
        print(f"{puzzle_set.name:<12}{rate:>16,.0f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path)
    parser.add_argument("--peer", type=Path, help="a folder with Free Hero Mesh's heromesh and mbtofhm")
    parser.add_argument("--count-instructions", action="store_true")
    parser.add_argument("--runs", type=int, default=9)
    arguments = parser.parse_args()
    program: Path = arguments.program.resolve()
    with tempfile.TemporaryDirectory() as scratch:
        print_speeds(program, arguments.runs)
        print_threads_on_all(program, arguments.runs)
        if arguments.peer:
            print_against_peer(program, arguments.peer.resolve(), Path(scratch), arguments.runs)
        if arguments.count_instructions:
            print_instructions(program)
        print_growth(program, Path(scratch), arguments.runs)
        print_solver(program)


if __name__ == "__main__":
    main()
