"""The groups that have targets. A new group is a function here, a line in GROUPS, and a pair of
markers in docs/benchmarks.md."""

from collections.abc import Callable
from pathlib import Path

import answers
import experiments
import live
import mappings
import measure
import plot
import semantics
import stops
import tangles
import tolerance
import wider
from answers import Rows
from measure import Command
from targets import Section, against_peer, memory_ratio, table, time_ratio
from workbench import Skipped, Workbench, equal_to


def campus(bench: Workbench) -> Section:
    large, small = bench.size, bench.size // 10
    ours, rows = bench.dirty_campus(large)
    peer = bench.konclude(bench.campus(large) / "clean.ofn", rows, individuals=True)
    targets = [
        against_peer("Dirty campus / Konclude on the clean one: time", [(ours, peer)], 0.5),
        memory_ratio("Dirty campus / Konclude on the clean one: memory", ours, peer, 0.5),
    ]
    lines: list[list[str | measure.Run]] = [[f"Konclude, clean, {large:,} people", peer]]
    for errors in (0.02, 0.2):
        big, little = (bench.dirty_campus(people, errors)[0] for people in (large, small))
        work = f"Ten times the people, {errors:.0%} errors"
        targets += [
            time_ratio(f"{work}: time", big, little, 12),
            memory_ratio(f"{work}: memory", big, little, 12),
        ]
        lines += [
            [f"Scops, {errors:.0%} errors, {people:,} people", run]
            for people, run in ((large, big), (small, little))
        ]
    return Section(table(["Run", "Time and memory"], lines), targets)


def real(bench: Workbench) -> Section:
    runs = {}
    for name, entry in bench.corpus().items():
        if entry["consistent"] != "true" or (bench.names and name not in bench.names):
            continue
        expected, plain = (
            answers.read(bench.real(name, "expected")),
            bench.converted(bench.real(name)),
        )
        runs[name] = (
            bench.reason(bench.real(name), expected),
            bench.java("hermit", plain, equal_to(expected)),
            bench.konclude(plain, expected, individuals=entry["individuals"] != "0"),
        )
    if not runs:
        raise Skipped("no consistent ontology has one of these names")
    hermit = [(ours, peer) for ours, peer, _ in runs.values()]
    konclude = [(ours, peer) for ours, _, peer in runs.values()]
    targets = [
        against_peer("Published ontologies / HermiT: geometric mean", hermit, 0.1),
        against_peer("Published ontologies / HermiT: worst", hermit, 1, max),
        against_peer("Published ontologies / Konclude: geometric mean", konclude, 1),
        against_peer("Published ontologies / Konclude: worst", konclude, 10, max),
    ]
    reasoners = ["Scops", "HermiT", "Konclude"]
    times = {name: [None if it.failure else it.seconds for it in row] for name, row in runs.items()}
    picture = plot.dots(f"seconds; {bench.limit:g} is a timeout", reasoners, times)
    text = table(["Ontology", *reasoners], ([name, *row] for name, row in runs.items()))
    text += "\n![Seconds for each ontology and reasoner](benchmarks-real.svg)\n"
    return Section(text, targets, {"benchmarks-real.svg": picture})


def el(bench: Workbench) -> Section:
    generated = bench.generated(f"el-{bench.size}.ofn", ["--el", str(bench.size)])
    # The files for Scops and for ELK, and the answer if it is known beforehand.
    inputs: dict[str, tuple[Path, Path, Rows | None]] = {}
    text = ""
    try:
        known = answers.read(bench.real("pato", "expected"))
        inputs["pato"] = bench.real("pato"), bench.converted(bench.real("pato")), known
        galen = bench.converted(bench.real("galen"), "el")
        inputs["galen's EL part"] = galen, galen, None
    except Skipped as reason:
        print(f"  pato and galen are skipped: {reason}")
        text = "\npato and galen were skipped.\n"
    inputs[f"{bench.size:,} generated classes"] = generated, generated, None
    runs = {}
    for name, (file, copy, expected) in inputs.items():
        peer = bench.java("elk", copy, equal_to(expected) if expected else lambda _: None)
        if not expected and not peer.answered:
            runs[name] = measure.Run(0, failure="no answer from ELK to check it against"), peer
            continue
        runs[name] = bench.reason(file, expected or answers.read(bench.output)), peer
    targets = [against_peer(f"{name} / ELK", [pair], 1) for name, pair in runs.items()]
    lines = ((name, *pair) for name, pair in runs.items())
    return Section(table(["Ontology", "Scops", "ELK"], lines) + text, targets)


def dbpedia(bench: Workbench) -> Section:
    file = bench.real("dbpedia-10k")
    known = answers.read(bench.given("corpus/real/dbpedia-10k.tolerant.tsv"))
    least = answers.cost(known)

    def is_known(output: Path) -> str | None:
        """The reference's types lack some equivalences of properties; CI checks the types."""
        found = answers.only(answers.read(output), "consistent", "cost")
        return answers.difference(answers.only(known, "consistent", "cost"), found)

    def is_no_dearer(output: Path) -> str | None:
        cost = answers.cost(answers.read(output))
        return None if 0 < cost <= least else f"cost {cost:g} is not within 1 to {least:g}"

    def accounts_for_the_cost(report: Path) -> str | None:
        listing = bench.cache / "conflicts.tsv"
        if "</html>" not in report.read_text():
            return "the report is cut short"
        if not measure.once([bench.binary, *conflicts, "tsv"], listing).answered:
            return "no list of conflicts"
        rows = answers.read(listing)
        defeated, contested = (len(answers.only(rows, it)) for it in ("defeated", "contested"))
        fits = defeated <= least <= defeated + contested
        return None if fits else f"{defeated} defeated and {contested} contested for cost {least:g}"

    reason: Command = ["reason", file, "--format", "tsv", "--tolerate"]
    conflicts: Command = ["conflicts", file, "--tolerate", "assertions", "--format"]
    base = bench.scops([*reason, "assertions"], is_known)
    rules = bench.scops([*reason, "all"], is_no_dearer)
    report = bench.scops([*conflicts, "html"], accounts_for_the_cost)
    lines: list[list[str | measure.Run]] = [
        ["`reason --tolerate assertions`", base],
        ["`reason --tolerate all`", rules],
        ["`conflicts --tolerate assertions --format html`", report],
    ]
    targets = [
        time_ratio("dbpedia-10k: tolerate all / tolerate assertions", rules, base, 10),
        time_ratio("dbpedia-10k: conflicts / reason", report, base, 3),
    ]
    return Section(table(["Command", "Time and memory"], lines), targets)


GROUPS: dict[str, Callable[[Workbench], Section]] = {
    "campus": campus,
    "tangles": tangles.tangles,
    "growth": tangles.growth,
    "tolerance": tolerance.tolerance,
    "mappings": mappings.mappings,
    "owllink": live.owllink,
    "stops": stops.stops,
    "real": real,
    "wider": wider.wider,
    "el": el,
    "dbpedia": dbpedia,
    "semantics": semantics.semantics,
    "experiments": experiments.experiments,
}
