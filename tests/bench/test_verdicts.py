"""A wrong or missing answer never meets a target, and a group rewrites only its own section."""

import tempfile
import unittest
from pathlib import Path

import answers
import page
from measure import Run, middle
from targets import Section, Target, against_peer, time_ratio

AMISS = (Run(1, wrong="1 row missing"), Run(1, timed_out=True), Run(1, failure="exit code 3"))


class Verdicts(unittest.TestCase):
    def test_only_a_right_answer_meets_a_target(self) -> None:
        self.assertTrue(time_ratio("", Run(1), Run(10), 0.1).met)
        self.assertFalse(time_ratio("", Run(2), Run(10), 0.1).met)
        for run in AMISS:
            self.assertFalse(time_ratio("", run, Run(10), 1).met)
            self.assertFalse(against_peer("", [(Run(1), Run(10)), (run, Run(10))], 1).met)
            self.assertEqual(middle([Run(2), run, Run(3)]), run)

    def test_a_peer_s_timeout_is_a_bound_and_its_failure_is_left_out(self) -> None:
        peers = (Run(4), Run(64, timed_out=True), Run(1, failure="exit code 1"))
        target = against_peer("Work", [(Run(8), peer) for peer in peers], 1)
        self.assertEqual(target.row(), ["Work (2 of 3)", "< 0.5", "1", "met"])

    def test_indirect_types_follow_the_hierarchy(self) -> None:
        rows = {"sub\tA\tB", "sub\tB\tC", "sub\tD\tA", "type\tx\tA"}
        self.assertEqual(answers.all_types(rows), {"type\tx\tA", "type\tx\tB", "type\tx\tC"})

    def test_the_summary_keeps_the_other_groups(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "page.md")
            path.write_text(
                "".join(f"<!-- {it} -->\n<!-- /{it} -->\n" for it in ("summary", *"ab"))
            )
            for group, ratio in (("a", 7), ("b", 0.5), ("a", 2)):
                page.write(path, group, Section("", [Target(group, ratio, 1)]), "make bench")
            rows = [("a", "2", "1", "**missed**"), ("b", "0.5", "1", "met")]
            self.assertEqual(page.TARGET.findall(path.read_text()), rows * 2)
