"""The rows on large classes and large inputs. Each run has 1 GB of address space."""

import os
import random
import resource
import shutil
import subprocess
import sys
import time
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

import inputs

CAP_BYTES = 1 << 30
QUIZ = Path(__file__).resolve().parent.parent / "src/course/starter/problems/quiz.toml"
LARGE_PRIME = (1 << 63) - 25


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    is_refused: bool


def capped(command: Sequence[str | Path]) -> Cost:
    """Ends the benchmark if the command neither succeeds nor refuses its input."""

    def set_cap() -> None:
        resource.setrlimit(resource.RLIMIT_AS, (CAP_BYTES, CAP_BYTES))

    start = time.perf_counter()
    child = subprocess.Popen(command, stderr=subprocess.DEVNULL, preexec_fn=set_cap)
    _, status, usage = os.wait4(child.pid, 0)
    code = os.waitstatus_to_exitcode(status)
    if code not in (0, 2):
        sys.exit(f"{command} ended with {code}")
    return Cost(time.perf_counter() - start, usage.ru_maxrss / 1024, code == 2)


def row(work: str, cost: Cost, note: str = "") -> None:
    outcome = "refused" if cost.is_refused else note
    print(f"| {work} | {cost.seconds:,.1f} s | {cost.megabytes:,.0f} MB | {outcome} |", flush=True)


def heading() -> None:
    print("\n| work, under a cap of 1 GB | time | memory | |\n|---|---|---|---|")


def variants(showwork: Path, students: int, ending: str, folder: Path) -> Cost:
    shutil.rmtree(folder, ignore_errors=True)
    return capped([showwork, "variants", QUIZ, "--count", str(students), "--format", ending, "-o", folder])


def variants_as_html(showwork: Path, scratch: Path) -> None:
    for students in (300, 3000):
        row(f"`variants`, HTML, {students:,} students", variants(showwork, students, "html", scratch / "html"))
    shutil.rmtree(scratch / "html")


def variants_as_pdf(showwork: Path, scratch: Path) -> None:
    """Beside pdflatex on each of the same LaTeX files, on every core."""

    def typeset(file: Path) -> None:
        command = ["pdflatex", "-interaction=batchmode", file.name]
        subprocess.run(command, cwd=file.parent, stdout=subprocess.DEVNULL, check=True)

    ours = variants(showwork, 100, "pdf", scratch / "pdf")
    variants(showwork, 100, "latex", scratch / "tex")
    start = time.perf_counter()
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        list(pool.map(typeset, sorted(scratch.glob("tex/*/*.tex"))))
    apart = time.perf_counter() - start
    note = f"{apart / ours.seconds:.1f} times as fast as one pdflatex a file ({apart:,.1f} s)"
    row("`variants`, PDF, 100 students", ours, note)


def large_sets(showwork: Path, scratch: Path) -> None:
    draw = random.Random(4)

    def solve(specs: list[str], ending: str) -> Cost:
        folder = scratch / "specs"
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir()
        for index, spec in enumerate(specs):
            (folder / f"p{index}.toml").write_text(spec)
        return capped([showwork, "solve", folder, "--format", ending, "-o", os.devnull])

    def word() -> str:
        return f"field = 11\nn = 3\nk = 1\nreceived = {[draw.randrange(11) for _ in range(5)]}\n"

    def interpolation() -> str:
        points = [[x, draw.randrange(LARGE_PRIME)] for x in range(1000)]
        return f'kind = "interpolation"\nfield = {LARGE_PRIME}\npoints = {points}\n'

    for count, ending in ((1000, "html"), (5000, "html"), (10_000, "md")):
        row(f"`solve`, {count:,} problems, `{ending}`", solve([word() for _ in range(count)], ending))
    for count in (12, 40):
        work = f"`solve`, {count} interpolations of 1,000 points over a 63-bit prime, `json`"
        row(work, solve([interpolation() for _ in range(count)], "json"))


def large_book(showwork: Path, scratch: Path) -> None:
    row("`book`, 3,000 problems", capped([showwork, "book", inputs.book(scratch, 3000), "-o", scratch / "large-site"]))
