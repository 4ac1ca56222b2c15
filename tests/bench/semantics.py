"""The group for the quasi-classical semantics, circumscription and DL-programs."""

import json
from pathlib import Path

import answers
from measure import Command, Run
from targets import Section, Target, table, time_ratio
from workbench import ROOT, Skipped, Workbench

NAMESPACE = "http://example.org/bench#"
BIRDS = 1000
BIRD_AXIOMS = """
SubClassOf(ObjectIntersectionOf(:Bird ObjectComplementOf(:Abnormal)) :Flier)
SubClassOf(:Penguin :Bird) SubClassOf(:Robin :Bird) DisjointClasses(:Penguin :Flier)
SubClassOf(:Bird ObjectSomeValuesFrom(:hasPart :Wing))
SubClassOf(:Injured ObjectUnionOf(:Abnormal :Healed))
"""
FAMILY_AXIOMS = """
SubClassOf(:Child ObjectSomeValuesFrom(:hasParent owl:Thing))
SubClassOf(:Adopted :Child) DisjointClasses(:Female :Male)
"""

Lines = list[list[str | Run]]


def semantics(bench: Workbench) -> Section:
    lines: Lines = []
    targets, remark = circumscription(bench, lines) + rules(bench, lines), ""
    try:
        targets += quasi_classical(bench, lines)
    except Skipped as reason:
        print(f"  dbpedia-10k is skipped: {reason}")
        remark = "\ndbpedia-10k was skipped.\n"
    return Section(table(["Run", "Time and memory"], lines) + remark, targets)


def quasi_classical(bench: Workbench, lines: Lines) -> list[Target]:
    reason: Command = ["reason", bench.real("dbpedia-10k"), "--format", "tsv"]
    known = answers.read(bench.given("corpus/real/dbpedia-10k.tolerant.tsv"))

    def typed(rows: answers.Rows) -> set[str]:
        return {row.split("\t")[1] for row in answers.only(rows, "type")}

    def types_everyone(output: Path) -> str | None:
        untyped = typed(known) - typed(answers.read(output))
        return f"{len(untyped)} individuals have no type" if untyped else None

    base = bench.scops([*reason, "--tolerate", "assertions"], types_everyone)
    ours = bench.scops([*reason, "--set", "semantics=quasi-classical"], types_everyone)
    lines += [["dbpedia-10k, preferential", base], ["dbpedia-10k, quasi-classical", ours]]
    return [time_ratio("dbpedia-10k: quasi-classical / preferential", ours, base, 5)]


def circumscription(bench: Workbench, lines: Lines) -> list[Target]:
    kinds = ["Penguin", "Robin", "Bird", "Robin", "Injured"]
    facts = (
        f"ClassAssertion(:{kinds[at % 5]} :b{at}) "
        f"ObjectPropertyAssertion(:knows :b{at} :b{at * 7 % BIRDS})\n"
        for at in range(BIRDS)
    )
    file = ontology(bench, "birds.ofn", BIRD_AXIOMS + "".join(facts))

    def run(title: str, fliers: int, *options: str) -> Run:
        def check(output: Path) -> str | None:
            types = answers.only(answers.read(output), "type")
            found = sum(row.endswith("#Flier") for row in types)
            return None if types and found == fliers else f"{found} fliers, not {fliers}"

        result = bench.scops(["reason", file, "--format", "tsv", *options], check)
        lines.append([f"{BIRDS:,} birds, {title}", result])
        return result

    unique, closed = ("--set", "uniqueNameAssumption=true"), ("--closed", "Abnormal")
    base = run("preferential", 0, *unique)
    ours = run("circumscription with unique names", BIRDS * 3 // 5, *closed, *unique)
    # Any bird may then be another name of a penguin.
    merging = run("circumscription without unique names", 0, *closed)
    work = f"{BIRDS:,} individuals: circumscription / preferential"
    return [
        time_ratio(f"{work}, with unique names", ours, base, 5),
        time_ratio(f"{work}, without", merging, run("preferential without", 0), 5),
    ]


def rules(bench: Workbench, lines: Lines) -> list[Target]:
    example = (ROOT / "examples/family.lp").read_text()

    def run(children: int) -> Run:
        facts = (
            f"ClassAssertion(:Male :p{at}) ClassAssertion(:Male :c{at}) "
            f"ObjectPropertyAssertion(:hasParent :c{at} :p{at})\n"
            for at in range(children)
        )
        file = ontology(bench, f"family-{children}.ofn", FAMILY_AXIOMS + "".join(facts))
        program = file.with_suffix(".lp")
        program.write_text(
            "".join(f"boy(c{at}).\n" for at in range(children))
            + "".join(f"ischildof(c{at}, q{at}).\n" for at in range(0, children, 10))
            + example
        )

        def check(output: Path) -> str | None:
            first = json.loads(output.read_text())["answerSets"][0]
            found = len(first["deleted"]), sum("hasfather" in it for it in first["atoms"])
            expected = children // 10, children * 9 // 10
            return None if found == expected else f"{found} deleted and fathers, not {expected}"

        options: Command = ["--repair", "--limit", "1", "--format", "json"]
        result = bench.scops(["rules", file, "--program", program, *options], check)
        lines.append([f"Repair of the family program, {children:,} children", result])
        return result

    small, large = run(100), run(1000)
    return [time_ratio("Family program: 1,000 children / 100", large, small, 15)]


def ontology(bench: Workbench, name: str, axioms: str) -> Path:
    path = bench.cache / name
    prefixes = f"Prefix(:=<{NAMESPACE}>) Prefix(owl:=<http://www.w3.org/2002/07/owl#>)"
    path.write_text(f"{prefixes}\nOntology({axioms})\n")
    return path
