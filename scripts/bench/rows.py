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
IDEAL = Scope("d", "on ideal only", lambda s: s.controller == "ideal")
NOT_IDEAL = Scope("", "", lambda s: s.controller != "ideal")
SPINS = Scope("e", "not on irq25 and waits, which sleep in each operation",
              lambda s: s.controller not in ("irq25", "waits"))
IRQ = Scope("", "", lambda s: s.controller == "irq25")
HOME = Scope("b", "on the GD25LQ64E with ideal only",
             lambda s: (s.part, s.controller) == ("gd25lq64e", "ideal"))
POLLED = Scope("c", "not on waits, which holds the bus for a whole program",
               lambda s: s.controller != "waits")


@dataclass
class Row:
    """A miss within "known" is one that the manual explains.

    With "relative", the targets are multiples of the stock driver's value.
    """
    title: str
    measure: Measure
    show: Callable[[float], str]
    targets: dict[Scope, float] = field(default_factory=dict)
    known: dict[Scope, float] = field(default_factory=dict)
    relative: bool = False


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


def worst_size(shortest: int, longest: int) -> Measure:
    return lambda s: max(against_stock(f"read-{size}")(s)
                         for size in read_sizes(s)
                         if shortest <= size <= longest)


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


def each(name: str, key: str, stock: str = "stock",
         ours: str = "gd25") -> Measure:
    return lambda s: tuple(s.get(driver, name).each(key)
                           for driver in (ours, stock))


def each_64k(name: str, key: str) -> Measure:
    return each(name, key, "stock-64k", "gd25-64k")


def ratio(measure: Measure, base: Measure) -> Measure:
    """For each driver, one of its values over another."""
    return lambda s: tuple(value / unit
                           for value, unit in zip(measure(s), base(s)))


def cpu(name: str, sample: str) -> Measure:
    return lambda s: tuple(100 - 100 * figure["idle"] / figure["time"]
                           for figure in (s.get("gd25", name),
                                          s.get("stock-polling", sample)))


def ubifs_read(share: float) -> Measure:
    return lambda s: tuple(s.get(driver, "ubifs").percentile(share)
                           for driver in ("gd25-64k", "stock-64k"))


def beside_readers(lines: str) -> list[Row]:
    return [Row(f"{request.title()}, {tasks} reading {size}",
                ratio(each_64k(f"{lines}-{request}-{tasks}x{length}", "time"),
                      each_64k(f"{lines}-{request}-alone", "time")),
                times, {ALL: 2.5})
            for request in ("write", "erase")
            for length, size in ((32, "32 B"), (64 * KIB, "64 KiB"))
            for tasks in (1, 8)]


SHORT_READ = {IDEAL: 1.1, NOT_IDEAL: 1.05}
# These two add no time to a read, so it costs what it does on ideal.
LIKE_IDEAL = Scope("", "", lambda s: s.controller in ("waits", "jitter"))
# One read of 64 KiB on one line at 25 MHz
SLOW_READ_NS = 64 * KIB * 8 / 25e6 * 1e9

Sections = dict[str, list[Row]]

SECTIONS: Sections = {
    "Time / stock": [
        Row("Read 32 B", against_stock("read-32"), times, SHORT_READ,
            {LIKE_IDEAL: 1.1}),
        Row("Read 512 B", against_stock("read-512"), times, {ALL: 1.05}),
        Row("Read 1 MiB", against_stock(f"read-{MIB}"), times,
            {ALL: 1.05, HOME: 1.0005}),
        Row("Read 4 to 128 B, worst", worst_size(4, 128), times, SHORT_READ,
            {LIKE_IDEAL: 1.1}),
        Row("Read 512 B up, worst", worst_size(512, MIB), times, {ALL: 1.05},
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

SHARING_SECTIONS: Sections = {
    "Time / alone, one line": beside_readers("single"),
    "Time / alone, four lines": beside_readers("quad"),
    "Unlock of a free range": [
        Row("Time", each("unlock-free", "time"), duration),
        # Two reads each of SR1 and SR2
        Row("Bus operations", each("unlock-free", "ops"), number, {ALL: 4}),
        Row("Sleeps", each("unlock-free", "sleeps"), number, {SPINS: 0}),
        Row("During a long write", each("unlock-write", "lock"), duration,
            {ALL: SLOW_READ_NS}),
        Row("Then a write of 16 B", each("unlock-write", "write"), duration),
        Row("The same / 64 KiB alone",
            ratio(each("unlock-write", "write"), each("unlock-alone", "time")),
            times, {ALL: 2.5}),
    ],
    "Readers in an erase": [
        Row("Worst of one", each_64k("queue-1", "worst"), duration),
        Row("Worst of eight", each_64k("queue-8", "worst"), duration),
        Row("Eight / one", ratio(each_64k("queue-8", "worst"),
                                 each_64k("queue-1", "worst")),
            times, {ALL: 12}),
    ],
    "80 writes": [
        Row("From 8 tasks", each("writers-8", "time"), duration),
        Row("From 80 tasks", each("writers-80", "time"), duration),
        Row("80 / 8", ratio(each("writers-80", "time"),
                            each("writers-8", "time")), times, {ALL: 1.05}),
    ],
    "48 tasks": [
        Row("Worst erase", each("crowd-48", "erase"), duration, {ALL: 2.5},
            relative=True),
        Row("Worst lock", each("crowd-48", "lock"), duration, {ALL: 2.5},
            relative=True),
    ],
}

KERNEL_SECTIONS: Sections = {
    "PREEMPT_RT": [
        Row("Urgent write", each("urgent-write", "time"), duration,
            {ALL: 1.05}, relative=True),
        Row("Urgent read", each("urgent-read", "time"), duration,
            {ALL: 1.05}, relative=True),
    ],
    "highres=off": [
        Row("Erase 4 KiB", each("lowres", "time"), duration, {ALL: 1.05},
            relative=True),
    ],
    "clocksource=jiffies": [
        Row("Program 32 KiB", each("jiffies", "time"), duration, {ALL: 1.05},
            relative=True),
    ],
}
