"""What tolerance costs under expressive ontologies: with a few wrong facts, and with none."""

from pathlib import Path

import answers
from measure import Run
from targets import Section, table, time_ratio, worst
from workbench import Workbench

# A noisy file, its clean ontology, what is tolerated, and how many facts were added.
NOISY = (("wine-noise", "wine", "all", 5), ("fhkb-noise", "family-fhkb", "assertions", 11))


def tolerance(bench: Workbench) -> Section:
    runs: dict[str, tuple[Run, Run]] = {}
    for name, entry in bench.corpus().items():
        if entry["consistent"] == "true":
            file, known = bench.real(name), answers.read(bench.real(name, "expected"))
            runs[name] = bench.reason(file, known), bench.reason(file, known, "--tolerate", "all")
    work = "Consistent ontologies: tolerate all / strict, worst"
    ratios = {time_ratio(work, it[1], it[0], 2): name for name, it in runs.items()}
    targets, slowest = [worst(ratios)], ratios[worst(ratios)]
    lines = [(f"{slowest}, `--tolerate all`", *runs[slowest])]
    for name, clean, tolerated, added in NOISY:
        run = noisy(bench, name, tolerated, added)
        targets.append(time_ratio(f"{name} / {clean}", run, runs[clean][0], 10))
        lines.append((f"{name}, `--tolerate {tolerated}`", runs[clean][0], run))
    return Section(table(["Ontology", "Clean and strict", "Tolerant"], lines), targets)


def noisy(bench: Workbench, name: str, tolerated: str, added: int) -> Run:
    def check(output: Path) -> str | None:
        cost = answers.cost(answers.read(output))
        return None if 0 < cost <= added else f"cost {cost:g} for {added} wrong facts"

    file = bench.given(f"corpus/wider/{name}.ofn.gz")
    return bench.scops(["reason", file, "--format", "tsv", "--tolerate", tolerated], check)
