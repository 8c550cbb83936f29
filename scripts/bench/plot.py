# SPDX-License-Identifier: GPL-2.0
"""Draw the UBIFS workload's read latency as SVG."""

import math

from results import Figure, duration


def plot(stock: Figure, ours: Figure) -> str:
    """The share of reads that took longer than each time, on log scales."""
    def x(ns: float) -> float:
        return round(70 + 130 * (math.log10(ns) - 5), 1)

    def y(share: float) -> float:
        return round(40 - 80 * math.log10(max(share, 1e-3)), 1)

    def text(left: float, top: float, words: str, more: str = "") -> str:
        return f'<text x="{left}" y="{top}" {more}>{words}</text>'

    svg = ['<svg xmlns="http://www.w3.org/2000/svg" width="640" height="330" '
           'font-family="sans-serif" font-size="13" text-anchor="middle">',
           '<rect width="640" height="330" fill="white"/>',
           text(330, 22, "Share of UBIFS reads slower than a given time "
                "(simulated GD25LQ64E)"),
           text(330, 320, "time to read 4 KiB while another file is written")]
    for ns in 1e5, 1e6, 1e7, 1e8, 1e9:
        svg += [f'<path d="M{x(ns)} 40V280" stroke="#ddd"/>',
                text(x(ns), 298, duration(ns))]
    for share in 1, 0.1, 0.01, 0.001:
        svg += [f'<path d="M70 {y(share)}H590" stroke="#ddd"/>',
                text(42, y(share) + 4, f"{100 * share:g}%")]

    for figure, title, colour in [(stock, "stock", "#d55e00"),
                                  (ours, "spi-nor-gd25", "#0072b2")]:
        reads = sorted(figure.reads)
        steps = {x(max(ns, 1e5)): y(1 - (i + 1) / len(reads))
                 for i, ns in enumerate(reads)}
        path = "".join(f"H{left}V{top}" for left, top in steps.items())
        svg += [f'<path d="M70 40{path}" fill="none" stroke="{colour}" '
                'stroke-width="2"/>',
                text(max(steps) + 6, 270, title,
                     f'fill="{colour}" text-anchor="start"')]
    return "\n".join([*svg, "</svg>", ""])
