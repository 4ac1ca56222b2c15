"""How long the daemon takes to stop, wherever in its work a cancel finds it."""

import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import live
import measure
from daemon import COST, CREATE, KB, Daemon, NoAnswer, serve
from measure import Run
from targets import Section, Target, table
from workbench import ROOT, Workbench, prepare

MOMENTS = 6
# The time over which the cancels are spread where the work does not end.
ENDLESS = 3.0
REALIZE = f"<Realize {KB}/>"
ANEW = f"<ReleaseKB {KB}/>{CREATE}"
# Any change of a setting drops what has been worked out.
FORGET = "".join(
    f'<Set {KB} key="absorption"><Literal>{value}</Literal></Set>' for value in ("false", "true")
)


@dataclass
class Work:
    request: str
    # Sent once, and before each attempt.
    first: str = ""
    before: str = ANEW
    # The least cost afterwards, or None if the work does not end.
    cost: list[str] | None = None


def stops(bench: Workbench) -> Section:
    runs = {}
    for name, work in works(bench).items():
        options: measure.Command = ["--allow-dir", bench.cache, "--allow-dir", ROOT / "tests"]
        try:
            with serve(bench.binary, options, 5 * measure.LIMIT) as daemon:
                run = slowest_stop(daemon, work)
        except TimeoutError:
            run = Run(5 * measure.LIMIT, timed_out=True)
        except NoAnswer as error:
            run = Run(0, failure=str(error))
        runs[name] = bench.note(f"scops serve: {name}", run)
    right = all(run.right for run in runs.values())
    slowest = max(run.seconds for run in runs.values()) if right else None
    text = table(["Work", "Slowest stop"], runs.items())
    return Section(text, [Target("Slowest stop after a cancel / one second", slowest, 1)])


def works(bench: Workbench) -> dict[str, Work]:
    dirty = bench.campus(bench.size) / "dirty.ofn"
    clean = dirty.with_name("clean.ofn")
    cost = dirty.with_name("cost.txt").read_text().split()
    found = {"Tell the campus": Work(live.tell(bench), cost=cost)}
    found["Load it in functional syntax"] = Work(load(dirty), cost=cost)
    for syntax, suffix in (("OWL/XML", "owx"), ("RDF/XML", "rdf"), ("Turtle", "ttl")):
        found[f"Load the clean one in {syntax}"] = Work(load(copy(bench, clean, suffix)), cost=[])
    for request in ("Realize", "s:GetConflicts"):
        found[f"`{request}` on the campus"] = Work(f"<{request} {KB}/>", load(dirty), FORGET, cost)
    for file in sorted((ROOT / "tests/endless").iterdir()):
        found[f"`Realize` on `tests/endless/{file.name}`"] = Work(REALIZE, load(file), FORGET)
    return found


def copy(bench: Workbench, file: Path, suffix: str) -> Path:
    """The repair of a consistent ontology has the same axioms."""
    command: measure.Command = [bench.binary, "repair", file, "-o"]
    return bench.cached(f"{file.stem}.{suffix}", [file], lambda path: prepare([*command, path]))


def load(file: Path) -> str:
    return f'<LoadOntologies {KB}><OntologyIRI IRI="{file.as_uri()}"/></LoadOntologies>'


def slowest_stop(daemon: Daemon, work: Work) -> Run:
    daemon.ask(CREATE + work.first)
    whole = ENDLESS if work.cost is None else daemon.ask(work.request).seconds
    delays = [stop_after(daemon, work, whole * (at + 0.5) / MOMENTS) for at in range(MOMENTS)]
    wrong = None
    if work.cost is not None:
        daemon.ask(work.request)
        wrong = None if daemon.ask(COST).values("sum") == work.cost else "not the planted cost"
    return Run(max(delays), wrong=wrong)


def stop_after(daemon: Daemon, work: Work, seconds: float) -> float:
    """The time from a cancel until the knowledge base has answered the next request."""
    daemon.ask(work.before)
    with ThreadPoolExecutor(1) as pool:
        attempt = pool.submit(daemon.ask, work.request)
        time.sleep(seconds)
        delay = daemon.ask(f"<s:Cancel {KB}/><GetAllDatatypes {KB}/>").seconds
        error = attempt.exception()
    if error and "cancelled" not in str(error):
        raise error
    return delay
