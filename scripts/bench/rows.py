# SPDX-License-Identifier: GPL-2.0
"""The rows of the benchmark's tables, and their targets."""

from collections.abc import Callable
from dataclasses import dataclass, field

from results import NotMeasured, Setup, duration, number

KIB = 1024
MIB = 1024 * KIB
CHIP_BYTES = 16 * KIB
ARM_BYTES = 40 * KIB
ARM_KNOWN = 54 * KIB

# This driver's value, and perhaps the stock driver's after it
Measure = Callable[[Setup], tuple[float, ...]]


@dataclass(frozen=True)
class Scope:
    """Where a target holds."""
    mark: str
    text: str
    covers: Callable[[Setup], bool]


ALL = Scope("", "", lambda s: True)
FREE = Scope("a", "on ideal and jitter only",
             lambda s: s.controller in ("ideal", "jitter"))
IRQ = Scope("", "", lambda s: s.controller == "irq25")
HOME = Scope("b", "on the GD25LQ64E with ideal only",
             lambda s: (s.part, s.controller) == ("gd25lq64e", "ideal"))
POLLED = Scope("c", "not on waits, which holds the bus for a whole program",
               lambda s: s.controller != "waits")


@dataclass
class Row:
    """A miss within "known" is one that the manual explains."""
    title: str
    measure: Measure
    show: Callable[[float], str]
    targets: dict[Scope, float] = field(default_factory=dict)
    known: dict[Scope, float] = field(default_factory=dict)


def times(value: float) -> str:
    return f"{value:.3f}" if value < 2 else f"{value:.2f}"


def percent(value: float) -> str:
    return f"{number(round(value, 1))}%"


def against_stock(name: str, ours: str = "gd25", stock: str = "stock",
                  stock_name: str = "") -> Measure:
    return lambda s: (s.get(ours, name)["time"]
                      / s.get(stock, stock_name or name)["time"],)


def on_files(name: str, stock_name: str = "") -> Measure:
    return against_stock(name, "gd25-64k", "stock-64k", stock_name)


def read_sizes(setup: Setup) -> list[int]:
    sizes = [int(name.removeprefix("read-")) for driver, name in setup.figures
             if driver == "gd25" and name.startswith("read-")]
    if not sizes:
        raise NotMeasured
    return sizes


def worst_size(setup: Setup) -> tuple[float, ...]:
    return max(against_stock(f"read-{size}")(setup)
               for size in read_sizes(setup))


def read_ops(longest: int) -> Measure:
    return lambda s: tuple(max(s.get(driver, f"read-{size}").each("ops")
                               for size in read_sizes(s) if size <= longest)
                           for driver in ("gd25", "stock"))


def against_limit(name: str, *drivers: str) -> Measure:
    return lambda s: tuple(s.get(driver, name)["time"]
                           / s.get(driver, name)["limit"]
                           for driver in drivers or ("gd25", "stock"))


def erase(name: str, stock: str = "stock") -> Measure:
    """The limit is that of 64 KiB erases, whichever a driver sends."""
    return lambda s: tuple(s.get(driver, name)["time"]
                           / s.get("stock-64k", name)["limit"]
                           for driver in ("gd25", stock))


def each(name: str, key: str, stock: str = "stock") -> Measure:
    return lambda s: tuple(s.get(driver, name).each(key)
                           for driver in ("gd25", stock))


def cpu(name: str, sample: str) -> Measure:
    return lambda s: tuple(100 - 100 * figure["idle"] / figure["time"]
                           for figure in (s.get("gd25", name),
                                          s.get("stock-polling", sample)))


def ubifs_read(share: float) -> Measure:
    return lambda s: tuple(s.get(driver, "ubifs").percentile(share)
                           for driver in ("gd25-64k", "stock-64k"))


SECTIONS = {
    "Time / stock": [
        Row("Read 32 B", against_stock("read-32"), times, {ALL: 1.05}),
        Row("Read 512 B", against_stock("read-512"), times, {ALL: 1.05}),
        Row("Read 1 MiB", against_stock(f"read-{MIB}"), times,
            {ALL: 1.05, HOME: 1.0005}),
        Row("Read 4 B up, worst", worst_size, times, {ALL: 1.05},
            {IRQ: 1.09}),
        Row("Read 1 B", against_stock("byte"), times),
        Row("Read 32 B, erased", against_stock("erased"), times),
        Row("Read 32 B, QPI", against_stock("read-32", "gd25-qpi"), times),
        Row("Append 128 B", against_stock("append"), times, {ALL: 1.1}),
        Row("Write a page", against_stock("page"), times, {ALL: 1.1}),
        Row("Program", against_stock("program"), times, {ALL: 1.1}),
        Row("Program, quad", against_stock("program", "gd25-quad"), times,
            {HOME: 1}),
        Row("Erase, 64 KiB sectors",
            against_stock("erase-1m", stock="stock-64k"), times),
        Row("Erase, 4 KiB a call", against_stock("erase-4k"), times),
        Row("JFFS2 mount, read", on_files("jffs2"), times, {ALL: 1.1}),
        Row("UBIFS rewrite", on_files("ubifs"), times, {ALL: 1},
            {ALL: 1.12}),
        Row("UBIFS, equal reads", on_files("ubifs-equal", "ubifs"), times,
            {ALL: 1}, {ALL: 1.05}),
    ],
    "Time / limit": [
        Row("Read 1 MiB", against_limit(f"read-{MIB}"), times, {FREE: 1.05}),
        Row("Program", against_limit("program"), times, {HOME: 1.05}),
        Row("Program, quad", against_limit("program", "gd25-quad"), times,
            {HOME: 1.05}),
        Row("Program, fast chip", against_limit("program-fast"), times,
            {HOME: 1.1}),
        Row("Erase", erase("erase-1m"), times, {ALL: 1.02}),
        Row("Erase, fast chip", erase("erase-fast"), times, {ALL: 1.1}),
        Row("Erase with reads", erase("erase-read"), times, {FREE: 1.1}),
        Row("Erase, non-stop reads", erase("erase-flood"), times, {ALL: 2}),
        Row("UBIFS rewrite", against_limit("ubifs", "gd25-64k", "stock-64k"),
            times),
    ],
    "Read latency": [
        Row("Worst in an erase", each("erase-read", "worst"), duration,
            {ALL: 250e3}, {IRQ: 330e3}),
        Row("The same, 64 KiB sectors",
            each("erase-read", "worst", "stock-64k"), duration),
        Row("Worst in a write", each("write-read", "worst"), duration,
            {POLLED: 250e3}, {IRQ: 500e3}),
        Row("UBIFS, median", ubifs_read(0.5), duration),
        Row("UBIFS, 99th percentile", ubifs_read(0.99), duration, {ALL: 1e6}),
        Row("UBIFS, worst", ubifs_read(1), duration),
    ],
    "Bus operations": [
        Row("Read 4 to 512 B", read_ops(512), number, {ALL: 1}),
        Row("Read 4 KiB", each("read-4096", "ops"), number, {ALL: 1},
            {ALL: 1.25}),
        Row("Append 128 B", each("append", "ops"), number),
        Row("Write a page", each("page", "ops"), number),
    ],
    "CPU share": [
        Row("Program", cpu("program", "program-sample"), percent, {FREE: 15}),
        Row("Erase", cpu("erase-1m", "erase-sample"), percent, {FREE: 2}),
    ],
}
