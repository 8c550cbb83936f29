# SPDX-License-Identifier: GPL-2.0
"""What the benchmark's guest measured. Times are in nanoseconds."""

import math
from dataclasses import dataclass
from pathlib import Path


class NotMeasured(Exception):
    """The run left out this figure."""


class Figure(dict[str, int]):
    """One workload's values, such as "time" and "ops", under one driver."""

    def __init__(self) -> None:
        super().__init__()
        self.reads: list[int] = []

    def each(self, key: str) -> float:
        return self[key] / self.get("requests", 1)

    def percentile(self, share: float) -> int:
        return sorted(self.reads)[math.ceil(len(self.reads) * share) - 1]


@dataclass
class Setup:
    """One part behind one controller."""
    part: str
    controller: str
    figures: dict[tuple[str, str], Figure]

    def get(self, driver: str, name: str) -> Figure:
        if (driver, name) not in self.figures:
            raise NotMeasured
        return self.figures[driver, name]


def load(path: Path) -> list[Setup]:
    setups: dict[tuple[str, str], Setup] = {}
    for line in path.read_text().splitlines():
        label, key, value = line.split()
        part, controller, driver, name = label.split("/")
        setup = setups.setdefault((part, controller),
                                  Setup(part, controller, {}))
        figure = setup.figures.setdefault((driver, name), Figure())
        if key == "read":
            figure.reads.append(int(value))
        else:
            figure[key] = int(value)
    return list(setups.values())


def number(value: float) -> str:
    return f"{value:.3g}" if value < 100 else f"{value:.0f}"


def duration(ns: float) -> str:
    for scale, unit in (1e9, "s"), (1e6, "ms"):
        if ns >= scale:
            return f"{number(ns / scale)} {unit}"
    return f"{number(ns / 1e3)} us"
