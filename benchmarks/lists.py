"""Translates an everyday program into the Python that a student would write for it.

Where IMP replaces an array by a longer or shorter one, Python changes its list in place, and a queue is a deque. Lists are
shared and not copied, so a program must not rely on keeping an old value. The answers are compared.
"""

import peers


def same(one, other):
    """Whether two trees read the same, wherever they stand."""
    return (
        all(one.get(key) == other.get(key) for key in ("kind", "name", "value", "operator"))
        and len(one["children"]) == len(other["children"])
        and all(map(same, one["children"], other["children"]))
    )


def dequeued(node):
    """The names in commands such as `q = q[1..]`."""
    if node["kind"] == "Assign" and node["children"][1].get("ends") == "from..":
        yield node["children"][0]["name"]
    for child in node["children"]:
        yield from dequeued(child)


class Python(peers.Python):
    operators = {**peers.Python.operators, "++": "({} + {})", "xor": "({} ^ {})"}

    def __init__(self, tree):
        self.queues = set(dequeued(tree))
        super().__init__(tree)

    def expressions(self, nodes):
        return ", ".join(map(self.expression, nodes))

    def expression(self, node):
        children = node["children"]
        match node["kind"]:
            case "Array":
                return f"[{self.expressions(children)}]"
            case "Length":
                return f"len({self.expressions(children)})"
            case "Call" if node["name"] in ("abs", "min", "max"):
                return f"{node['name']}({self.expressions(children)})"
            case "Negation":
                return f"(-{self.expression(children[0])})"
            case "Slice" if node["ends"] == "from..":
                return "{}[{}:]".format(*map(self.expression, children))
        return super().expression(node)

    def in_place(self, array, value):
        """The call that turns an array into a value, if there is one."""
        parts = value["children"]
        if not parts or not same(parts[0], array):
            return None
        if value.get("operator") == "++" and parts[1]["kind"] == "Array":
            return f"{self.expression(array)}.append({self.expressions(parts[1]['children'])})"
        if value.get("ends") == "..to":
            return f"{self.expression(array)}.pop()"
        if value.get("ends") == "from.." and array["name"] in self.queues:
            return f"{self.expression(array)}.popleft()"
        return None

    def command(self, node, depth):
        children = node["children"]
        match node["kind"]:
            case "Return":
                value = children[0]
                array = value["children"][0] if value["children"] else value
                change = self.in_place(array, value) if array["kind"] == "Variable" else None
                self.emit(depth, f"{change}; return {array['name']}_" if change else f"return {self.expression(value)}")
            case "Assign" if self.in_place(*children):
                self.emit(depth, self.in_place(*children))
            case "Assign" if children[0].get("name") in self.queues:
                self.emit(depth, "{} = deque({})".format(*map(self.expression, children)))
            case "Update":
                self.emit(depth, f"{self.expression(children[0])} {node['operator']}= {self.expression(children[1])}")
            case "Print":
                self.emit(depth, f"print({self.expressions(children)})")
            case "Break":
                self.emit(depth, "break")
            case _:
                super().command(node, depth)

    def text(self):
        return self.program("from collections import deque") + f"def main():\n{self.body()}\nmain()\n"
