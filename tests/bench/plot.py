"""A dot plot on a logarithmic axis, as SVG."""

import math
from collections.abc import Mapping, Sequence
from html import escape

COLOURS = ("#0072b2", "#d55e00", "#009e73")
ROW, TOP, WIDTH = 22, 44, 420


def dots(axis: str, series: Sequence[str], rows: Mapping[str, Sequence[float | None]]) -> str:
    """One line for each row, with a mark for each series that has a value there."""
    powers = [math.log10(value) for values in rows.values() for value in values if value] or [0]
    low = math.floor(min(powers))
    high = max(math.ceil(max(powers)), low + 1)
    left, bottom = 24 + 6.6 * max(map(len, rows)), TOP + ROW * len(rows)

    def across(power: float) -> float:
        return round(left + WIDTH * (power - low) / (high - low), 1)

    def text(x: float, y: float, words: str, anchor: str) -> str:
        return f'<text x="{x:.1f}" y="{y}" text-anchor="{anchor}">{escape(words)}</text>'

    def mark(number: int, x: float, y: float) -> str:
        shape = ("m-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0", "m0-6l5 6l-5 6l-5-6z", "m-4-4h8v8h-8z")
        return f'<path d="M{x:.1f} {y}{shape[number]}" fill="{COLOURS[number]}" opacity=".85"/>'

    parts = ['<rect width="100%" height="100%" fill="white"/>']
    for power in range(low, high + 1):
        parts.append(f'<path d="M{across(power)} {TOP - 10}V{bottom}" stroke="#ccc"/>')
        parts.append(text(across(power), bottom + 16, f"{10.0**power:g}", "middle"))
    parts.append(text(left + WIDTH / 2, bottom + 36, axis, "middle"))
    for number, name in enumerate(series):
        x = left + 110 * number
        parts += [mark(number, x, 16), text(x + 10, 20, name, "start")]
    for at, (label, values) in enumerate(rows.items()):
        y = TOP + ROW * at + 4
        parts.append(f'<path d="M{left:.1f} {y}h{WIDTH}" stroke="#eee"/>')
        parts.append(text(left - 12, y + 4, label, "end"))
        parts += [mark(n, across(math.log10(it)), y) for n, it in enumerate(values) if it]
    size = f'width="{left + WIDTH + 30:.0f}" height="{bottom + 48}"'
    head = (
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="12">'
    )
    return "\n".join([head, *parts, "</svg>\n"])
