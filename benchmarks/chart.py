"""Draws ratios as a bar chart in SVG."""

COLOURS = {"imp": "#1f56c4", "LuaJIT": "#8d96a8", "Node.js": "#5f9e6e", "PyPy": "#d9a441"}
LEFT, UNIT, BAR, LONGEST = 130, 90, 9, 6


def text(x, y, content, anchor="start", size=13):
    return f'<text x="{x:.0f}" y="{y}" text-anchor="{anchor}" font-size="{size}">{content}</text>'


def bars(ratios):
    """A group of bars for each kernel. A bar past the scale is cut, and its figure says how long it is."""
    group = (len(COLOURS) + 1) * BAR + 4
    width, height = LEFT + LONGEST * UNIT + 50, 60 + group * len(ratios)
    shapes = [f'<rect width="{width}" height="{height}" fill="white"/>', text(10, 20, "Time, as a multiple of C")]
    for i, (name, colour) in enumerate(COLOURS.items()):
        x = 260 + 100 * i
        shapes += [f'<rect x="{x}" y="10" width="12" height="12" fill="{colour}"/>', text(x + 17, 21, name)]
    for multiple in range(1, LONGEST + 1):
        x = LEFT + multiple * UNIT
        shapes += [f'<path d="M{x} 50V{height - 8}" stroke="#ddd"/>', text(x, 45, multiple, "middle")]
    for row, (kernel, values) in enumerate(ratios.items()):
        top = 55 + row * group
        shapes.append(text(LEFT - 8, top + 23, kernel, "end"))
        for i, (name, colour) in enumerate(COLOURS.items()):
            length, y = min(values[name], LONGEST) * UNIT, top + i * BAR
            shapes.append(f'<rect x="{LEFT}" y="{y}" width="{length:.0f}" height="{BAR - 1}" fill="{colour}"/>')
            shapes.append(text(LEFT + length + 4, y + 8, f"{values[name]:.1f}", size=9))
    head = f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" font-family="sans-serif">'
    return "\n".join([head, *shapes, "</svg>\n"])
