"""The time ratios as a bar chart in SVG."""

from .measure import Comparison

COLOURS = {".plorth": "#3b75af", ".oh": "#c9781e", ".pjs": "#519e3e", ".ok": "#8d69b8", ".lox": "#c44e52"}
WIDTH, LEFT, TOP, ROW = 640, 140, 30, 20


def draw(results: list[Comparison]) -> str:
    scale = (WIDTH - LEFT - 50) / max(1.2, *(each.ratio for each in results))
    height = TOP + ROW * len(results) + 10
    peer = round(LEFT + scale)
    lines = [f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" role="img"'
             ' font-family="sans-serif" font-size="12" fill="#222">',
             "<title>The time of each benchmark against its peer. Shorter is faster.</title>",
             '<rect width="100%" height="100%" fill="#fff"/>',
             f'<path d="M{peer} {TOP - 6}V{height - 6}" stroke="#999" stroke-dasharray="4 3"/>',
             f'<text x="{peer}" y="{TOP - 12}" text-anchor="middle">as long as the peer</text>']
    for index, each in enumerate(results):
        top, length = TOP + ROW * index, round(each.ratio * scale)
        lines += [f'<text x="{LEFT - 8}" y="{top + 12}" text-anchor="end">{each.program.name}</text>',
                  f'<rect x="{LEFT}" y="{top}" width="{length}" height="15" fill="{COLOURS[each.program.suffix]}"/>',
                  f'<text x="{LEFT + length + 5}" y="{top + 12}">{each.ratio:.2f}</text>']
    return "\n".join([*lines, "</svg>\n"])
