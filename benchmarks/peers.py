"""Translates a kernel's syntax tree, as `imp ast --format json` gives it, into C, JavaScript, Lua and Python.

Each gets local variables and its ordinary arrays. A kernel must keep its integers below 2^53, divide no negative
number, and leave its answer in `result`. Arrays are passed by reference, so a function may change only those that
have a `&`. It must declare their types, return an integer if anything, and stand before its first use.
"""


class Peer:
    """The translation that the four share. A subclass supplies the spellings."""

    operators = {}
    truth = ("false", "true")
    negation = "!"

    def __init__(self, tree):
        self.variables = {}
        self.lines = []
        self.functions = []
        self.block(tree, 1)

    def expression(self, node):
        parts = [self.expression(child) for child in node["children"]]
        match node["kind"]:
            case "Number":
                return str(node["value"])
            case "Boolean":
                return self.truth[node["value"]]
            case "Variable":
                self.variables.setdefault(node["name"], "int")
                return node["name"] + "_"
            case "Element":
                return f"{parts[0]}[{parts[1]}]"
            case "Call":
                return f"{node['name']}_function({', '.join(parts)})"
            case "Reference":
                return parts[0]
            case "Not":
                return f"({self.negation} {parts[0]})"
            case "Binary" | "Chain":
                text = parts[0]
                for operator, part in zip(node.get("operators") or [node["operator"]], parts[1:]):
                    text = self.operators.get(operator, "({} " + operator + " {})").format(text, part)
                return text
        raise ValueError(f"a kernel may not use {node['kind']}")

    def emit(self, depth, line):
        self.lines.append(" " * depth + line)

    def block(self, node, depth):
        for command in node["children"]:
            self.command(command, depth)

    def command(self, node, depth):
        children = node["children"]
        match node["kind"]:
            case "Assign":
                self.emit(depth, "{} = {};".format(*map(self.expression, children)))
            case "Increment" | "Decrement":
                place = self.expression(children[0])
                self.emit(depth, f"{place} = {place} {'+' if node['kind'] == 'Increment' else '-'} 1;")
            case "DeclareSized":
                *sizes, name = map(self.expression, children)
                self.variables[children[-1]["name"]] = node["type"]
                value = f"grid({', '.join(sizes)})" if sizes[1:] else self.array(sizes[0], node["type"] == "bool[]")
                self.emit(depth, f"{name} = {value};")
            case "Function":
                self.function(node)
            case "Invoke":
                self.emit(depth, f"{self.expression(children[0])};")
            case "Return":
                self.emit(depth, f"return {self.expression(children[0])};")
            case "While":
                self.loop(children[0], children[1:], depth)
            case "For":
                self.block(children[0], depth)
                self.loop(children[1], [children[3], children[2]], depth)
            case "If":
                self.choice(children, depth)
            case other:
                raise ValueError(f"a kernel may not use {other}")

    def function(self, node):
        outer = self.variables, self.lines
        *heads, body = node["children"]
        parameters = {it["name"]: it.get("type", "int") for it in heads}
        self.variables, self.lines = dict(parameters), []
        self.block(body, 1)
        own = {name: kind for name, kind in self.variables.items() if name not in parameters}
        self.functions.append(self.definition(f"{node['name']}_function", parameters, own))
        self.variables, self.lines = outer

    def loop(self, condition, blocks, depth):
        self.emit(depth, self.opening["while"].format(self.expression(condition)))
        for block in blocks:
            self.block(block, depth + 1)
        self.emit(depth, self.closing)

    def choice(self, parts, depth):
        self.emit(depth, self.opening["if"].format(self.expression(parts[0])))
        self.block(parts[1], depth + 1)
        if parts[2:]:
            self.emit(depth, self.opening["else"])
            if parts[3:]:
                self.choice(parts[2:], depth + 1)
            else:
                self.block(parts[2], depth + 1)
        self.emit(depth, self.closing)

    def body(self):
        return "\n".join(self.lines)

    def program(self, *head):
        return "\n".join([*head, *self.functions, ""])


def listed(variables):
    return ", ".join(name + "_" for name in variables)


class C(Peer):
    suffix = "c"
    operators = {"and": "({} && {})", "or": "({} || {})"}
    truth = ("0", "1")
    opening = {"while": "while ({}) {{", "if": "if ({}) {{", "else": "} else {"}
    closing = "}"

    def array(self, size, of_booleans):
        return f"calloc({size}, {1 if of_booleans else 8})"

    def declared(self, variables):
        types = {"int": "long ", "int[]": "long *", "bool[]": "char *", "int[][]": "long **"}
        return [f"{types[kind]}{name}_" for name, kind in variables.items()]

    def definition(self, name, parameters, own):
        declarations = "".join(f"{it};" for it in self.declared(own))
        return (
            f"static long {name}({', '.join(self.declared(parameters))}) {{ {declarations}\n{self.body()}\nreturn 0; }}"
        )

    def text(self):
        grid = "long **grid(long n, long m) { long **g = calloc(n, 8); while (n--) g[n] = calloc(m, 8); return g; }"
        declarations = "".join(f"{it};" for it in self.declared(self.variables))
        main = f'int main(void) {{ {declarations}\n{self.body()}\nprintf("%ld\\n", result_); }}'
        return self.program("#include <stdio.h>", "#include <stdlib.h>", grid) + main


class JavaScript(C):
    suffix = "js"
    operators = {**C.operators, "/": "Math.floor({} / {})"}
    truth = Peer.truth

    def array(self, size, of_booleans):
        return f"new Array({size}).fill({'false' if of_booleans else 0})"

    def definition(self, name, parameters, own):
        return f"function {name}({listed(parameters)}) {{ let {listed(own) or '_'};\n{self.body()}\n}}"

    def text(self):
        grid = "const grid = (n, m) => Array.from({ length: n }, () => new Array(m).fill(0));"
        return (
            self.program(grid) + f"(() => {{ let {listed(self.variables)};\n{self.body()}\nconsole.log(result_); }})();"
        )


class Lua(Peer):
    suffix = "lua"
    operators = {"!=": "({} ~= {})", "/": "floor({} / {})"}
    negation = "not"
    opening = {"while": "while {} do", "if": "if {} then", "else": "else"}
    closing = "end"

    def array(self, size, of_booleans):
        return f"filled({size}, {'false' if of_booleans else 0})"

    def definition(self, name, parameters, own):
        return f"local function {name}({listed(parameters)}) local {listed(own) or '_'}\n{self.body()}\nend"

    def text(self):
        filled = "local function filled(n, x) local a = {} for i = 0, n - 1 do a[i] = x end return a end"
        grid = "local function grid(n, m) local g = {} for i = 0, n - 1 do g[i] = filled(m, 0) end return g end"
        main = f"local {listed(self.variables)}\n{self.body()}\nprint(('%d'):format(result_))"
        return self.program("local floor = math.floor", filled, grid) + main


class Python(Peer):
    suffix = "py"
    operators = {"/": "({} // {})"}
    truth = ("False", "True")
    negation = "not"
    opening = {"while": "while {}:", "if": "if {}:", "else": "else:"}
    closing = ""

    def array(self, size, of_booleans):
        return f"[{False if of_booleans else 0}] * {size}"

    def definition(self, name, parameters, own):
        return f"def {name}({listed(parameters)}):\n{self.body()}"

    def program(self, *head):
        grid = "def grid(n, m): return [[0] * m for _ in range(n)]"
        return super().program("import sys", "sys.setrecursionlimit(200_000)", grid, *head)

    def text(self):
        return self.program() + f"def main():\n{self.body()}\n print(result_)\nmain()\n"
