"""Deane's four experiments, and what absorption and lazy unfolding bring.

A run has his three tasks: find the least cost, prove queries, and fail to prove others.
"""

import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from daemon import COST, KB, NoAnswer, owl_xml, serve
from measure import Run
from targets import Section, Target, cell, figure, table, time_ratio, worst
from workbench import Skipped, Workbench

LIMIT = 10.0
# Runs that have not begun after so many seconds are left out.
BUDGET = 220.0
SIZES, SCALES = ("small", "medium"), (1, 10, 100)


@dataclass(frozen=True)
class Variant:
    weighted: int = 0
    # At scale 1. They grow with the ontology.
    conflicts: int = 0
    max_weight: int = 1
    settings: tuple[str, ...] = ()


NO_ABSORPTION, NO_UNFOLDING = "absorption=false", "lazyUnfolding=false"
EXPERIMENTS = {
    "Share of weighted axioms": {f"{it}%": Variant(weighted=it) for it in (0, 25, 50, 100)},
    "Conflicts, times the scale": {str(it): Variant(conflicts=it) for it in (1, 4, 8)},
    "Threads, with 8 conflicts": {
        str(it): Variant(conflicts=8, settings=(f"threads={it}",)) for it in (1, 2)
    },
    "Weights, with 8 conflicts": {
        "all 1": Variant(conflicts=8),
        "1 to 5": Variant(conflicts=8, max_weight=5),
    },
    "Optimisations, with 4 conflicts": {
        "both": Variant(conflicts=4),
        "no absorption": Variant(conflicts=4, settings=(NO_ABSORPTION,)),
        "no lazy unfolding": Variant(conflicts=4, settings=(NO_UNFOLDING,)),
        "neither": Variant(conflicts=4, settings=(NO_ABSORPTION, NO_UNFOLDING)),
    },
}


def experiments(bench: Workbench) -> Section:
    variants = dict.fromkeys(it for rows in EXPERIMENTS.values() for it in rows.values())
    cells: dict[tuple[Variant, str, int], str] = {}
    runs: dict[tuple[Variant, str, int], Run] = {}
    given_up: set[tuple[Variant, str]] = set()
    verdicts: dict[Path, list[str]] = {}
    end = time.monotonic() + BUDGET
    for scale in (it for it in SCALES if 1000 * it <= max(bench.size, 1000)):
        for size in SIZES:
            shape = ["--size", size, "--scale", str(scale)]
            try:
                queries = queries_for(bench, shape)
            except Skipped as reason:
                print(f"  {size} × {scale} runs without queries: {reason}")
                queries = []
            for variant in variants:
                if (variant, size) in given_up or time.monotonic() > end:
                    continue
                run, text = trial(bench, shape, scale, variant, queries, verdicts)
                bench.note(f"scops {size} × {scale} {variant}", run)
                cells[variant, size, scale], runs[variant, size, scale] = text, run
                if run.timed_out:
                    given_up.add((variant, size))
    columns = [(size, scale) for size in SIZES for scale in SCALES]
    tables = (
        table(
            [title, *(f"{size} × {scale}" for size, scale in columns)],
            (
                [label, *(cells.get((variant, *column), "not run") for column in columns)]
                for label, variant in rows.items()
            ),
        )
        for title, rows in EXPERIMENTS.items()
    )
    optimised = [it for it in variants if not {NO_ABSORPTION, NO_UNFOLDING} & {*it.settings}]
    return Section("\n".join(tables), [growth(runs, optimised, size) for size in SIZES])


def growth(runs: dict[tuple[Variant, str, int], Run], variants: list[Variant], size: str) -> Target:
    """The worst ratio between the two largest scales."""
    work, missing = f"Deane's {size} size: 100 times / 10 times, worst", Run(0, failure="not run")
    ratios = (
        time_ratio(work, runs.get((it, size, 100), missing), runs.get((it, size, 10), missing), 20)
        for it in variants
    )
    return worst(ratios)


def queries_for(bench: Workbench, shape: Sequence[str]) -> list[list[str]]:
    """Answers and axioms for the ontology without weights and conflicts."""
    name = "-".join(shape[1::2])
    file = bench.generated(f"{name}.ofn", shape).with_suffix(".tsv")
    options: list[str | Path] = [*shape, "--queries", file, "--set", f"timeoutSeconds={LIMIT}"]
    bench.generated(f"{name}-queried.ofn", [*options, "--query-count", "20"])
    return [line.split("\t") for line in file.read_text().splitlines()]


def trial(
    bench: Workbench,
    shape: Sequence[str],
    scale: int,
    variant: Variant,
    queries: list[list[str]],
    verdicts: dict[Path, list[str]],
) -> tuple[Run, str]:
    """One run and its cell. `verdicts` holds the first answers that each file was given."""
    conflicts = variant.conflicts * scale
    options = [*shape, "--weighted", str(variant.weighted), "--conflicts", str(conflicts)]
    options += ["--max-weight", str(variant.max_weight)]
    file = bench.generated("-".join(options[1::2]) + ".ofn", options)
    settings = [f"--set={setting}" for setting in variant.settings]
    try:
        with serve(bench.binary, [f"--load=urn:bench={file}", *settings], LIMIT) as daemon:
            least = daemon.ask(COST)
            replies = [
                daemon.ask(f"<IsEntailed {KB}>{owl_xml(it)}</IsEntailed>") for _, it in queries
            ]
    except TimeoutError:
        run = Run(LIMIT, timed_out=True)
        return run, cell(run)
    except NoAnswer as error:
        run = Run(0, failure=str(error))
        return run, cell(run)

    cost = sum(map(float, least.values("sum")))
    found = [reply.values("result")[0] for reply in replies]
    # Without conflicts, weights change no answer. With them, settings change none.
    expected = verdicts.setdefault(file, found) if conflicts else [it for it, _ in queries]
    wrong = None if found == expected else "other answers to the queries"
    if not conflicts <= cost <= conflicts * variant.max_weight:
        wrong = f"cost {cost:g} for {conflicts} conflicts"
    times = [figure(1000 * (daemon.startup + least.seconds))]
    for answer in ("true", "false"):
        seconds = [it.seconds for it in replies if it.values("result") == [answer]]
        times.append(figure(1000 * sum(seconds) / len(seconds)) if seconds else "-")
    run = Run(daemon.startup + sum(it.seconds for it in [least, *replies]), wrong=wrong)
    return run, " / ".join(times) + (f" (**differs**: {wrong})" if wrong else "")
