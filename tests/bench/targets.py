"""Ratios between runs, their verdicts, and the tables that show them."""

import math
import statistics
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field

from measure import Run


@dataclass(frozen=True)
class Target:
    work: str
    # None if a run that it needs gave no right answer.
    ratio: float | None
    most: float
    # A peer timed out, so the true ratio is lower.
    is_bound: bool = False

    @property
    def met(self) -> bool:
        return self.ratio is not None and self.ratio <= self.most

    def row(self) -> list[str]:
        ratio = "no answer" if self.ratio is None else "< " * self.is_bound + figure(self.ratio)
        if not self.met and ratio == figure(self.most):
            ratio = f"{self.ratio:.6g}"
        return [self.work, ratio, f"{self.most:g}", "met" if self.met else "**missed**"]


@dataclass
class Section:
    """What one group found."""

    text: str
    targets: list[Target] = field(default_factory=list)
    # The files to put beside the page.
    plots: dict[str, str] = field(default_factory=dict)


def time_ratio(work: str, ours: Run, base: Run, most: float) -> Target:
    """Between two runs of Scops, which must both be right."""
    return Target(work, ours.seconds / base.seconds if ours.right and base.right else None, most)


def memory_ratio(work: str, ours: Run, base: Run, most: float) -> Target:
    if ours.right and ours.megabytes and base.megabytes:
        return Target(work, ours.megabytes / base.megabytes, most)
    return Target(work, None, most)


def worst(targets: Iterable[Target]) -> Target:
    return max(targets, key=lambda it: math.inf if it.ratio is None else it.ratio)


def against_peer(
    work: str,
    pairs: Sequence[tuple[Run, Run]],
    most: float,
    summary: Callable[[Iterable[float]], float] = statistics.geometric_mean,
) -> Target:
    """Scops's times over a peer's. Where the peer failed, there is nothing to compare with."""
    usable = [(ours, peer) for ours, peer in pairs if peer.failure is None]
    if not usable or not all(ours.right for ours, _ in pairs):
        return Target(work, None, most)
    if len(usable) < len(pairs):
        work += f" ({len(usable)} of {len(pairs)})"
    ratio = summary(ours.seconds / peer.seconds for ours, peer in usable)
    is_bound = any(peer.timed_out for _, peer in usable) and (summary is not max or len(pairs) == 1)
    return Target(work, ratio, most, is_bound)


def figure(number: float) -> str:
    return f"{number:,.0f}" if number >= 100 else f"{number:.3g}"


def cell(run: Run) -> str:
    if run.timed_out:
        return f"timeout ({run.seconds:g} s)"
    if run.failure:
        return f"failed: {run.failure}"
    time = f"{figure(run.seconds)} s" if run.seconds >= 1 else f"{figure(run.seconds * 1000)} ms"
    memory = f", {run.megabytes:,.0f} MB" if run.megabytes else ""
    return time + memory + (f" (**differs**: {run.wrong})" if run.wrong else "")


def table(head: Sequence[str], rows: Iterable[Sequence[str | Run]]) -> str:
    def line(cells: Sequence[str | Run]) -> str:
        texts = (cell(it) if isinstance(it, Run) else it for it in cells)
        return "| " + " | ".join(text.replace("|", "/") for text in texts) + " |\n"

    return line(head) + "|---" * len(head) + "|\n" + "".join(map(line, rows))
