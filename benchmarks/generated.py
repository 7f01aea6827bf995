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


def small_loops(commands):
    """About so many commands and tests, as loops one after another over ten variables.

    Each variable is set afresh now and then. Otherwise the table of reaching definitions would itself be quadratic.
    """

    def loop(k):
        a, b, c = (f"v{(k + step) % 10}" for step in (0, 3, 7))
        turn = f"if {a} > {b} {{ {c} = {a} - {b}; }} else {{ {a} = {b} + {k % 5}; }} i++;"
        return f"{c} = {k % 5}; i = 0; while i < n {{ {turn} }}\n"

    return "read n;\n" + "".join(f"v{k} = {k};\n" for k in range(10)) + "".join(map(loop, range(commands // 7)))


def submission(number):
    """A sum up to n, in a text of its own. Every seventh is wrong."""
    test = "<" if number % 7 == 0 else "<="
    return f"read n; s{number} = 0; for (i = 1; i {test} n; i++) {{ s{number} += i; }} print s{number};\n"
