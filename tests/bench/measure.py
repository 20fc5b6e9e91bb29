"""Running a command, and finding what it cost."""

import os
import re
import statistics
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Command:
    argv: list[str | Path]
    folder: Path | None = None
    environment: dict[str, str] | None = None

    def output(self, *wrapper: str) -> str:
        done = subprocess.run([*wrapper, *self.argv], cwd=self.folder, env=self.environment,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, errors="replace")
        return done.stdout


@dataclass(frozen=True)
class Times:
    cpu: float
    wall: float


def time_once(command: Command) -> Times:
    start = time.perf_counter()
    child = subprocess.Popen(command.argv, cwd=command.folder, env=command.environment,
                             stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(child.pid, 0)
    wall = time.perf_counter() - start
    child.returncode = os.waitstatus_to_exitcode(status)
    if child.returncode:
        raise SystemExit(f"exit status {child.returncode} from {' '.join(map(str, command.argv))}")
    return Times(usage.ru_utime + usage.ru_stime, wall)


def median_times(command: Command, runs: int) -> Times:
    times = [time_once(command) for _ in range(runs)]
    return Times(statistics.median(t.cpu for t in times), statistics.median(t.wall for t in times))


def median_ratios(first: Command, second: Command, runs: int) -> Times:
    """First over second. The runs alternate, so that both meet the same machine."""
    pairs = [(time_once(first), time_once(second)) for _ in range(runs)]
    return Times(statistics.median(a.cpu / b.cpu for a, b in pairs),
                 statistics.median(a.wall / b.wall for a, b in pairs))


def find_number(pattern: str, text: str) -> float:
    found = re.search(pattern, text)
    if not found:
        raise SystemExit(f"expected {pattern} in:\n{text}")
    return float(found[1].replace(",", ""))


def peak_mib(command: Command) -> float:
    # Not from wait4, whose figure starts at the size of this Python process.
    return find_number(r"peak (\d+)", command.output("/usr/bin/time", "-f", "peak %M")) / 1024


def instructions(command: Command) -> float:
    report = command.output("valgrind", "--tool=cachegrind", "--cache-sim=no", "--cachegrind-out-file=/dev/null")
    return find_number(r"I +refs: +([\d,]+)", report)
