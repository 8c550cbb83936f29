# SPDX-License-Identifier: GPL-2.0
"""Judge a guest by what it prints on its console."""

import re

TROUBLE = re.compile(
    r"\bBUG\b|WARNING:|\bOops\b|Kernel panic|UBSAN:|Internal error:"
    r"|general protection fault|blocked for more than|detected stall"
    r"|INFO: (trying to register|possible)|new suspected memory leak"
    r"|gd25-sim \d+: violation")
REPORT = re.compile(r"(?:\[[ \d.]+\] )?gd25-test: (.*)")
EXIT = re.compile(r"exit (\d+), tainted (\d+)")
KTAP = re.compile(r"\[[ \d.]+\] ( *)(?:# Subtest: (.*)|(ok|not ok) \d+ (.*))")

# Bad page, oops, warning and soft lockup, in /proc/sys/kernel/tainted.
BAD_TAINTS = 1 << 5 | 1 << 7 | 1 << 9 | 1 << 14


class Console:
    """Collects results as "ok - NAME", "not ok - NAME" and "skip - NAME"."""

    def __init__(self, allowed: list[str]) -> None:
        self.allowed = allowed
        self.results: list[str] = []
        self.trouble: list[str] = []
        self.finished = False
        # With their timestamps, so that dmesg cannot count a result again.
        self.reports: set[str] = set()
        # For each open KUnit level, its name and where its results begin.
        self.levels: list[tuple[str, int]] = []

    def feed(self, line: str) -> str:
        """Take one line, and return what to show of it."""
        if match := REPORT.search(line):
            if match[0] in self.reports:
                return line
            self.reports.add(match[0])
            return line[:match.start()] + self.report(match[1])
        if match := KTAP.search(line):
            self.ktap(len(match[1]) // 4, match[2], match[3], match[4])
        elif TROUBLE.search(line):
            if not any(re.search(allowed, line) for allowed in self.allowed):
                self.trouble.append(line.strip())
        return "" if "sysrq: Resetting" in line else line

    def report(self, text: str) -> str:
        match = EXIT.fullmatch(text)
        if not match:
            self.results.append(text)
            return text + "\n"
        self.finished = True
        if int(match[1]):
            self.trouble.append(f"the script exited with {match[1]}")
        if int(match[2]) & BAD_TAINTS and not self.allowed:
            self.trouble.append(f"the kernel is tainted: {match[2]}")
        return ""

    def ktap(self, depth: int, subtest: str | None, verdict: str,
             name: str) -> None:
        if subtest:
            self.levels.append((subtest, len(self.results)))
            return
        # A suite or a case with parameters only sums up what came before.
        inner: list[str] = []
        if len(self.levels) > depth:
            inner = self.results[self.levels[depth][1]:]
            del self.levels[depth:]
        if inner and (verdict == "ok" or failures(inner)):
            return
        if " # SKIP" in name:
            verdict = "skip"
        path = ".".join([level for level, _ in self.levels] + [name])
        self.results.append(f"{verdict} - {path}")

    def problems(self) -> list[str]:
        """What went wrong besides the cases that failed."""
        if not self.finished:
            return self.trouble + ["the guest did not finish"]
        if all(result.startswith("skip") for result in self.results):
            return self.trouble + ["no case ran"]
        return self.trouble


def failures(results: list[str]) -> list[str]:
    return [result for result in results if result.startswith("not ok")]
