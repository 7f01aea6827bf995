"""Translates a kernel's syntax tree, as `imp ast --format json` gives it, into C, JavaScript, Lua and Python.

Each gets local variables and its ordinary arrays. A kernel must keep its integers below 2^53, divide no negative
number, and leave its answer in `result`.
"""


class Peer:
    """The translation that the four share. A subclass supplies the spellings."""

    operators = {}
    truth = ("false", "true")
    negation = "!"

    def __init__(self, tree):
        self.variables = {}
        self.lines = []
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
                size, name = map(self.expression, children)
                self.variables[children[1]["name"]] = node["type"]
                self.emit(depth, f"{name} = {self.array(size, node['type'] == 'bool[]')};")
            case "While":
                self.loop(children[0], children[1:], depth)
            case "For":
                self.block(children[0], depth)
                self.loop(children[1], [children[3], children[2]], depth)
            case "If":
                self.choice(children, depth)
            case other:
                raise ValueError(f"a kernel may not use {other}")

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

    def names(self):
        return ", ".join(name + "_" for name in self.variables)


class C(Peer):
    suffix = "c"
    operators = {"and": "({} && {})", "or": "({} || {})"}
    truth = ("0", "1")
    opening = {"while": "while ({}) {{", "if": "if ({}) {{", "else": "} else {"}
    closing = "}"

    def array(self, size, of_booleans):
        return f"calloc({size}, {1 if of_booleans else 8})"

    def text(self):
        types = {"int": "long ", "int[]": "long *", "bool[]": "char *"}
        declarations = "".join(f"{types[kind]}{name}_;" for name, kind in self.variables.items())
        head = "#include <stdio.h>\n#include <stdlib.h>\n"
        return f'{head}int main(void) {{ {declarations}\n{self.body()}\nprintf("%ld\\n", result_); }}'


class JavaScript(C):
    suffix = "js"
    operators = {**C.operators, "/": "Math.floor({} / {})"}
    truth = Peer.truth

    def array(self, size, of_booleans):
        return f"new Array({size}).fill({'false' if of_booleans else 0})"

    def text(self):
        return f"(() => {{ let {self.names()};\n{self.body()}\nconsole.log(result_); }})();"


class Lua(Peer):
    suffix = "lua"
    operators = {"!=": "({} ~= {})", "/": "floor({} / {})"}
    negation = "not"
    opening = {"while": "while {} do", "if": "if {} then", "else": "else"}
    closing = "end"

    def array(self, size, of_booleans):
        return f"filled({size}, {'false' if of_booleans else 0})"

    def text(self):
        filled = "local function filled(n, x) local a = {} for i = 0, n - 1 do a[i] = x end return a end"
        return f"local floor = math.floor\n{filled}\nlocal {self.names()}\n{self.body()}\nprint(('%d'):format(result_))"


class Python(Peer):
    suffix = "py"
    operators = {"/": "({} // {})"}
    truth = ("False", "True")
    negation = "not"
    opening = {"while": "while {}:", "if": "if {}:", "else": "else:"}
    closing = ""

    def array(self, size, of_booleans):
        return f"[{False if of_booleans else 0}] * {size}"

    def text(self):
        return f"def main():\n{self.body()}\n print(result_)\nmain()\n"
