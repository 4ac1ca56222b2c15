"""Conflicts that hang together: the data of `make-tangle`, beside HiGHS on an integer program."""

import csv
import re
import statistics
import subprocess
import sys
from functools import cache
from pathlib import Path

import answers
import measure
from answers import Rows
from daemon import COST, KB, NoAnswer, owl_xml, serve
from measure import Check, Command, Run
from targets import Section, Target, against_peer, memory_ratio, table, time_ratio, worst
from workbench import Workbench, prepare

BASE = "http://example.org/kg#"
KINDS = ("extract", "link", "places", "quota")
# HiGHS is given its program ready-made, while Scops starts, reads and writes.
LEAST_PEER_SECONDS = 0.5
EDITS = 15


def tangles(bench: Workbench) -> Section:
    with bench.given("tangles/index.tsv").open(encoding="utf-8") as index:
        entries = [it for it in csv.DictReader(index, delimiter="\t") if "-10000-" in it["name"]]
    runs = {entry["name"]: compare(bench, entry) for entry in entries}
    pairs = [
        (it["`reason`"], Run(max(it["HiGHS"].seconds, LEAST_PEER_SECONDS))) for it in runs.values()
    ]

    def highest(work: str, step: str, base: str, most: float) -> Target:
        return worst(time_ratio(work, it[step], it[base], most) for it in runs.values())

    targets = [
        against_peer("Tangles / HiGHS: geometric mean", pairs, 1),
        against_peer("Tangles / HiGHS: worst", pairs, 5, max),
        highest("Tangles: conflicts / reason, worst", "`conflicts`", "`reason`", 3),
        highest("Tangles: repair / reason, worst", "`repair`", "`reason`", 3),
        highest("Tangles: one weight changed / first Realize, worst", "Edit", "Realize", 0.05),
    ]
    head = next(iter(runs.values()))
    text = table(["Tangle", *head], ([name, *it.values()] for name, it in runs.items()))
    return Section(text, targets)


def growth(bench: Workbench) -> Section:
    sizes = bench.size // 10, bench.size
    runs = {kind: [reason_at(bench, kind, size) for size in sizes] for kind in KINDS}
    targets = []
    for kind, (small, large) in runs.items():
        targets += [
            time_ratio(f"Ten times the tangle, {kind}: time", large, small, 15),
            memory_ratio(f"Ten times the tangle, {kind}: memory", large, small, 12),
        ]
    head = ["Kind", *(f"Size {size:,}" for size in sizes)]
    return Section(table(head, ([kind, *it] for kind, it in runs.items())), targets)


def reason_at(bench: Workbench, kind: str, size: int) -> Run:
    def make(folder: Path) -> None:
        folder.mkdir(exist_ok=True)
        solve(bench, [kind, str(size), "--noise", "0.05"], folder / f"{kind}-{size}.ofn")

    folder = bench.cached(f"{kind}-{size}", [bench.given("tools/make-tangle")], make)
    known = answers.read(folder / f"{kind}-{size}.expected.tsv")
    command: Command = ["reason", folder / f"{kind}-{size}.ofn", "--format", "tsv"]
    return bench.scops(command, has_rows(known, "cost"))


def compare(bench: Workbench, entry: dict[str, str]) -> dict[str, Run]:
    """All runs on one tangle, by their column."""
    file, repaired = bench.cache / f"{entry['name']}.ofn", bench.cache / "repaired.ofn"
    peer = bench.note(f"highs {file.name}", Run(solve(bench, entry["made_by"].split(), file)))
    known = answers.read(bench.given(f"tangles/{entry['name']}.expected.tsv.gz"))

    def names_the_cost(report: Path) -> str | None:
        return None if entry["cost"] in report.read_text()[:500] else "not the least cost"

    def is_a_cheapest_repair(_: Path) -> str | None:
        lost = total_weight(file) - total_weight(repaired)
        if abs(lost - answers.cost(known)) > 1e-4:
            return f"it gives up {lost:g}"
        rows = rows_of(bench, repaired)
        return (
            None if "consistent\ttrue" in rows and answers.cost(rows) == 0 else "it has conflicts"
        )

    reason = bench.scops(["reason", file, "--format", "tsv"], has_rows(known, "cost", "type"))
    conflicts = bench.scops(["conflicts", file], names_the_cost)
    repair = bench.scops(["repair", file, "-o", repaired], is_a_cheapest_repair)
    realize, edit = edit_live(bench, file, repaired)
    return {
        "HiGHS": peer,
        "`reason`": reason,
        "`conflicts`": conflicts,
        "`repair`": repair,
        "Realize": bench.note(f"scops serve {file.name}: Realize", realize),
        "Edit": bench.note(f"scops serve {file.name}: one weight changed", edit),
    }


def edit_live(bench: Workbench, file: Path, repaired: Path) -> tuple[Run, Run]:
    """The first Realize, and the median of edits that each make a lost fact outweigh its rivals."""
    text, kept = file.read_text(), {bare(it) for it in repaired.read_text().splitlines()}
    lost = [it for it in text.splitlines() if "weight" in it and bare(it) not in kept]
    seconds = []
    try:
        with serve(bench.binary, [f"--load=urn:bench={file}"], measure.LIMIT) as daemon:
            realize = daemon.ask(f"<Realize {KB}/>")
            for old in lost[:: max(len(lost) // EDITS, 1)][:EDITS]:
                new = re.sub(r'"[\d.]+"', '"5"', old)
                text, name = text.replace(old, new), BASE + old.rpartition(":")[2].rstrip(")")
                reply = daemon.ask(
                    f"<r:Retract {KB}>{owl_xml(old, BASE)}</r:Retract>"
                    f"<Tell {KB}>{owl_xml(new, BASE)}</Tell>"
                    f'<GetFlattenedTypes {KB} direct="true"><o:NamedIndividual IRI="{name}"/>'
                    "</GetFlattenedTypes>"
                )
                seconds.append(reply.seconds)
            found = {f"cost\t1\t{it}" for it in daemon.ask(COST).values("sum")}
    except TimeoutError:
        return (Run(measure.LIMIT, timed_out=True),) * 2
    except NoAnswer as error:
        return (Run(0, failure=str(error)),) * 2
    found |= {f"type\t{name}\t{it}" for it in reply.values("IRI") if it != answers.THING}
    edited = bench.cache / "edited.ofn"
    edited.write_text(text)
    fresh = answers.only(rows_of(bench, edited), "cost", f"type\t{name}")
    wrong = answers.difference(fresh, found)
    return Run(realize.seconds), Run(statistics.median(seconds), wrong=wrong)


def bare(axiom: str) -> tuple[str, ...]:
    """An assertion's kind and names, however they are written."""
    kind, _, rest = axiom.strip().partition("(")
    names = re.findall(r"[:#](\w+)>?", rest.partition(")")[2])
    return (kind, *(sorted(names) if kind == "SameIndividual" else names))


def total_weight(file: Path) -> float:
    return sum(map(float, re.findall(r'weight>? "([\d.]+)"', file.read_text())))


def rows_of(bench: Workbench, file: Path) -> Rows:
    output = bench.cache / "rows.tsv"
    measure.once([bench.binary, "reason", file, "--format", "tsv"], output)
    return answers.read(output)


def has_rows(known: Rows, *kinds: str) -> Check:
    return lambda output: answers.difference(known, answers.only(answers.read(output), *kinds))


def solve(bench: Workbench, words: list[str], file: Path) -> float:
    """Writes a tangle and its cost. Returns the seconds that HiGHS took."""
    tool, (kind, size, *options) = bench.given("tools/make-tangle"), words
    command: Command = [python_with_highs(bench.cache), tool, kind, size, file, *options]
    return float(prepare([*command, "--solve", "cost"]).split()[-2])


@cache
def python_with_highs(folder: Path) -> Path:
    if subprocess.run([sys.executable, "-c", "import highspy"], check=False).returncode == 0:
        return Path(sys.executable)
    prepare([sys.executable, "-m", "venv", folder / "highs"])
    prepare([folder / "highs/bin/python", "-m", "pip", "install", "highspy"])
    return folder / "highs/bin/python"
