"""Three models of about a million states, each in IMP and, step for step, in Promela."""


def pair(imp_head, promela_head, branches):
    """Each branch is its text in both languages."""
    imp = imp_head + "\n" + "\npar ".join("{ " + own + " }" for own, _ in branches)
    processes = (f"active proctype p{i}() {{ {theirs} }}" for i, (_, theirs) in enumerate(branches))
    return imp + "\n", promela_head + "\n" + "\n".join(processes) + "\n"


def filter_lock(n=4):
    """Peterson's lock for n processes."""

    def branch(i):
        l = f"l{i}"
        below = " && ".join(f"level[{k}] < {l}" for k in range(n) if k != i)
        may_pass = f"victim[{l}] != {i} || {below}"
        return (
            f"while True {{ for ({l} = 1; {l} < {n}; {l}++) {{ level[{i}] = {l}; victim[{l}] = {i}; await {may_pass}; }} "
            f"inside++; assert inside == 1; inside--; level[{i}] = 0; }}",
            f"do :: true -> {l} = 1; do :: {l} < {n} -> level[{i}] = {l}; victim[{l}] = {i}; ({may_pass}); {l}++ "
            f":: else -> break od; inside++; assert(inside == 1); inside--; level[{i}] = 0 od",
        )

    counters = ", ".join(f"l{i}" for i in range(n))
    return pair(
        f"int[{n}] level; int[{n}] victim; int inside, {counters};",
        f"byte level[{n}], victim[{n}], inside, {counters};",
        [branch(i) for i in range(n)],
    )


def philosophers(n=10):
    """The last one takes the forks in the other order, so there is no deadlock."""

    def branch(i):
        first, second = sorted((i, (i + 1) % n))
        return (
            f"while True {{ atomic {{ await fork[{first}] == 0; fork[{first}] = 1; }} "
            f"atomic {{ await fork[{second}] == 0; fork[{second}] = 1; }} fork[{first}] = 0; fork[{second}] = 0; }}",
            f"do :: true -> atomic {{ fork[{first}] == 0; fork[{first}] = 1 }}; "
            f"atomic {{ fork[{second}] == 0; fork[{second}] = 1 }}; fork[{first}] = 0; fork[{second}] = 0 od",
        )

    return pair(f"int[{n}] fork;", f"byte fork[{n}];", [branch(i) for i in range(n)])


def counter(n=3, turns=4):
    """Each adds to a shared counter, with no lock."""

    def branch(i):
        return (
            f"while i{i} < {turns} {{ t{i} = x; x = t{i} + 1; i{i}++; }}",
            f"do :: i{i} < {turns} -> t{i} = x; x = t{i} + 1; i{i}++ :: else -> break od",
        )

    names = ", ".join(f"i{i}, t{i}" for i in range(n))
    return pair(f"int x, {names};", f"byte x, {names};", [branch(i) for i in range(n)])


MODELS = {"filter lock": filter_lock, "dining philosophers": philosophers, "shared counter": counter}
