"""The coherent semantics on real alignments, and on generated merges of two large ontologies."""

import random
from dataclasses import dataclass
from pathlib import Path

import answers
import measure
from measure import Check, Command, Run
from targets import Section, Target, table, time_ratio, worst
from workbench import Workbench

FOLDER = "corpus/mappings/"
# The share of the mappings that point at a random class.
WRONG = 0.02


@dataclass(frozen=True)
class Shape:
    name: str
    # The share of the classes with a second parent, and with a whole that they are part of.
    second_parents: float
    parts: float
    # The share of the classes whose children are disjoint.
    disjoint: float
    # Whether all mappings weigh the same, so that there are ties.
    is_level: bool


SHAPES = (
    Shape("tree with parts", second_parents=0, parts=0.3, disjoint=0.3, is_level=False),
    Shape("graph with ties", second_parents=0.2, parts=0, disjoint=0.1, is_level=True),
)


def mappings(bench: Workbench) -> Section:
    lines: list[tuple[str, Run, Run]] = []
    for row in bench.index(FOLDER + "index.tsv"):
        if row["name"].startswith("anatomy"):
            files = [bench.given(FOLDER + it) for it in f"{row['files']} {row['mappings']}".split()]
            cost = float(row["cost"])
            lines.append((row["name"], *pair(bench, files, cost, cost)))
    work = "Anatomy: conflicts --coherent / reason, worst"
    targets = [worst(time_ratio(work, ours, plain, 10) for _, plain, ours in lines)]
    for shape in SHAPES:
        small, large = (generated(bench, shape, size) for size in (bench.size // 10, bench.size))
        lines += [small, large]
        targets += growth(shape, small[2], large[1], large[2])
    return Section(table(["Merge", "`reason`", "`conflicts --coherent`"], lines), targets)


def growth(shape: Shape, tenth: Run, plain: Run, ours: Run) -> list[Target]:
    return [
        time_ratio(f"Generated {shape.name}: conflicts --coherent / reason", ours, plain, 20),
        time_ratio(f"Generated {shape.name}: ten times the classes", ours, tenth, 15),
    ]


def generated(bench: Workbench, shape: Shape, classes: int) -> tuple[str, Run, Run]:
    name = f"merge-{shape.name.split()[0]}-{classes}"
    folder = bench.cached(name, [Path(__file__)], lambda path: write(path, shape, classes))
    files = [folder / it for it in ("left.ofn", "right.ofn", "mappings.sssom.tsv")]
    runs = pair(bench, files, 1e-6, float((folder / "wrong.txt").read_text()))
    return f"{shape.name}, {classes:,} classes", *runs


def pair(bench: Workbench, files: list[Path], least: float, most: float) -> tuple[Run, Run]:
    """A plain run, which must leave classes empty, and the coherent one."""

    def has_empty_classes(output: Path) -> str | None:
        return None if "\nunsat\t" in output.read_text() else "no class is unsatisfiable"

    plain = bench.scops(["reason", *files, "--format", "tsv"], has_empty_classes)
    check = repairs_within(bench, files, least, most)
    return plain, bench.scops(["conflicts", *files, "--coherent"], check)


def repairs_within(bench: Workbench, files: list[Path], least: float, most: float) -> Check:
    """The report's cost is within these bounds, and a repair leaves no class empty."""

    def check(output: Path) -> str | None:
        cost = float(output.read_text().split()[1].rstrip("."))
        if not least - 1e-7 <= cost <= most + 1e-7:
            return f"cost {cost:g} is not from {least:g} to {most:g}"
        repaired, scratch = bench.cache / "repaired.ofn", bench.cache / "repaired.txt"
        repair: Command = [bench.binary, "repair", *files, "--coherent", "-o", repaired]
        reason: Command = [bench.binary, "reason", repaired, "--format", "tsv"]
        if not all(measure.once(it, scratch).answered for it in (repair, reason)):
            return "there is no repair"
        is_coherent = not any(row.startswith("unsat") for row in answers.read(scratch))
        return None if is_coherent else "the repair leaves a class empty"

    return check


def write(folder: Path, shape: Shape, classes: int) -> None:
    """Two views of one coherent ontology, and a mapping for each class of the first."""
    rng, size = random.Random(classes), classes // 2
    folder.mkdir()
    axioms = ontology(rng, shape, size)
    for side in ("left", "right"):
        lines = [f"Prefix(:=<urn:{side}:>)", f"Ontology(<urn:{side}>"]
        lines += [f"Declaration(Class(:C{it}))" for it in range(size)]
        lines += [it for it in axioms if rng.random() < 0.9]
        (folder / f"{side}.ofn").write_text("\n".join([*lines, ")\n"]))
    rows = ["# curie_map:", "#   left: 'urn:left:'", "#   right: 'urn:right:'"]
    rows.append("subject_id\tpredicate_id\tobject_id\tconfidence")
    wrong, lost = set(rng.sample(range(size), round(WRONG * size))), 0.0
    for left in range(size):
        right, least, most = (rng.randrange(size), 0.3, 0.9) if left in wrong else (left, 0.5, 1)
        confidence = 1 if shape.is_level else round(rng.uniform(least, most), 3)
        lost += confidence * (left in wrong)
        rows.append(f"left:C{left}\tskos:exactMatch\tright:C{right}\t{confidence}")
    (folder / "mappings.sssom.tsv").write_text("\n".join(rows) + "\n")
    (folder / "wrong.txt").write_text(str(lost))


def ontology(rng: random.Random, shape: Shape, size: int) -> list[str]:
    """Each class comes after its parents. A second one is a sibling, so no class is empty."""
    axioms: list[str] = []
    children: dict[int, list[int]] = {}
    is_split = [rng.random() < shape.disjoint for _ in range(size)]
    for at in range(1, size):
        parent = rng.randrange(at // 8, at // 4 + 1) if at > 8 else 0
        siblings = children.setdefault(parent, [])
        axioms.append(f"SubClassOf(:C{at} :C{parent})")
        if siblings and (is_split[parent] or parent == 0):
            axioms += [f"DisjointClasses(:C{at} :C{it})" for it in siblings]
        elif siblings and rng.random() < shape.second_parents:
            axioms.append(f"SubClassOf(:C{at} :C{rng.choice(siblings)})")
        if rng.random() < shape.parts:
            whole = rng.randrange(at)
            axioms.append(f"SubClassOf(:C{at} ObjectSomeValuesFrom(:partOf :C{whole}))")
        siblings.append(at)
    return axioms
