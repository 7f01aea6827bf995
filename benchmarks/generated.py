"""The kernels that are too long to keep as files. Each function gives a program's text."""


def many_loops():
    """Forty short loops, one after another."""
    loops = (
        f"for (i = 0; i < 3000000; i++) {{ result = (result * {k + 2} + i) % {1000003 + 2 * k}; }}" for k in range(40)
    )
    return "result = 1;\n" + "\n".join(loops)


def hundred_variables():
    """A loop with a hundred variables."""
    start = " ".join(f"v{k} = {k};" for k in range(100))
    body = "\n".join(f"v{k} = (v{k} + v{(k + 37) % 100} + i) % 10007;" for k in range(100))
    total = " + ".join(f"v{k}" for k in range(100))
    return f"{start}\nfor (i = 0; i < 4000000; i++) {{\n{body}\n}}\nresult = {total};"


def thousand_commands():
    """A body of a thousand commands."""
    start = " ".join(f"v{k} = {k};" for k in range(8))
    body = "\n".join(f"v{k % 8} = (v{k % 8} * {k % 13 + 2} + v{(k + 3) % 8}) % {10007 + k};" for k in range(1000))
    return f"{start}\nfor (i = 0; i < 400000; i++) {{\n{body}\n}}\nresult = v0 + v5;"


KERNELS = {"many-loops": many_loops, "100-variables": hundred_variables, "1000-commands": thousand_commands}
