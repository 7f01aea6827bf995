// Shows a run in the markup of stepper.html, and gives the function that goes to a step by its number.
// Everything from the program goes in through textContent, so it stays text.
function stepper({ program, steps, problem }, { keysFrom, onStep, link }) {
  const isTree = program.rules === "big-step";
  const byId = (id) => document.getElementById(id);
  const numberOf = (index) => steps[index].number ?? index;
  const lines = [...program.source.matchAll(/([^\r\n]*)(?:\r\n|\r|\n)|([^\r\n]+)$/g)].map((it) => [
    it.index,
    it.index + (it[1] ?? it[2]).length,
  ]);
  const hasText = ({ at }) => at[1] > at[0];
  let current = 0;
  let chosenLine = 0;

  function element(tag, text = "", className = "") {
    return Object.assign(document.createElement(tag), { textContent: text, className });
  }

  function buildSource() {
    byId("source").replaceChildren(
      ...lines.map((_, i) => {
        const row = element("div", "", "source-line");
        const number = element("button", i + 1, "number");
        number.setAttribute("aria-label", `Run to line ${i + 1}`);
        number.tabIndex = i ? -1 : 0;
        row.append(number, element("span", program.source.slice(...lines[i])));
        row.onclick = (event) =>
          (event.shiftKey || event.target === number || getSelection().isCollapsed) && runTo(i, event.shiftKey);
        return row;
      }),
    );
    // The numbers are one stop for the tab key, and the arrows move between them.
    byId("source").onkeydown = (event) => {
      const rows = byId("source").children;
      const next = chosenLine + { ArrowUp: -1, ArrowDown: 1 }[event.key];
      if (!rows[next]) return;
      event.preventDefault();
      chooseLine(next).focus();
    };
  }

  function chooseLine(line) {
    const rows = byId("source").children;
    rows[chosenLine].firstChild.tabIndex = -1;
    chosenLine = line;
    return Object.assign(rows[line].firstChild, { tabIndex: 0 });
  }

  // Goes on to the next step on a line, or else back to the last one.
  function runTo(line, backwards) {
    chooseLine(line);
    const isThere = (step) => hasText(step) && step.at[0] >= lines[line][0] && step.at[0] <= lines[line][1];
    const ahead = steps.findIndex((step, i) => i > current && isThere(step));
    const behind = steps.findLastIndex((step, i) => i < current && isThere(step));
    const found = (backwards && behind >= 0) || ahead < 0 ? behind : ahead;
    if (found >= 0) go(found);
    else byId("position").textContent = `no ${isThere(steps[current]) ? "other " : ""}step is on line ${line + 1}`;
  }

  function drawSource() {
    const stuck = problem && current === steps.length - 1;
    const marked = stuck ? problem.at : steps[current].at;
    const upcoming = steps.slice(current + 1, current + 4).find(hasText)?.at ?? [0, 0];
    const source = byId("source");
    lines.forEach(([from, to], line) => {
      const text = source.children[line].lastChild;
      if (!text.childElementCount && [marked, upcoming].every((span) => span[1] <= from || span[0] >= to)) return;
      const cuts = [...new Set([from, ...marked, ...upcoming, to])]
        .filter((it) => it >= from && it <= to)
        .sort((a, b) => a - b);
      text.replaceChildren(
        ...cuts.slice(1).map((end, i) => {
          const within = (span) => cuts[i] >= span[0] && end <= span[1];
          const classes = [within(upcoming) && "next", stuck && within(marked) && "stuck"].filter(Boolean).join(" ");
          const piece = program.source.slice(cuts[i], end);
          return within(marked) || classes ? element(within(marked) ? "mark" : "span", piece, classes) : piece;
        }),
      );
    });
    const focus = source.querySelector("mark") ?? source.querySelector(".next");
    if (focus) reveal(source, focus.offsetTop, focus.offsetHeight);
  }

  function drawCondition([written, filled, holds] = []) {
    byId("tested").hidden = !written;
    byId("condition").replaceChildren(
      element("code", written),
      ...(filled === written ? [] : [" is ", element("code", filled), ", which"]),
      " is ",
      element("b", String(holds)),
    );
  }

  // Scrolls a box, and never the page.
  function reveal(box, top, height) {
    if (top < box.scrollTop || top + height > box.scrollTop + box.clientHeight)
      box.scrollTop = top - box.clientHeight / 3;
  }

  // Each step holds only its changes, so the stack of memories is replayed from the start.
  function stackAt(index) {
    const stack = [{ name: "top level", memory: new Map() }];
    for (const step of steps.slice(0, index + 1)) {
      if (step.enters) stack[step.calls] = { name: step.enters, memory: new Map() };
      stack.length = step.calls + 1;
      for (const { name, value } of step.set) stack.at(-1).memory.set(name, value);
    }
    return stack;
  }

  // An array is a row of cells. An array of arrays is a grid, with a line for each row.
  function drawValue(value, before) {
    if (!value.cells) return element("span", value, current > 0 && value !== before ? "value changed" : "value");
    const isGrid = value.cells.some((cell) => cell.cells);
    const cells = element("div", value.length ? "" : "[]", isGrid ? "grid" : "cells");
    value.cells.forEach((inner, i) => {
      const cell = element("div", "", isGrid ? "line" : "cell");
      cell.append(drawValue(inner, before?.cells?.[i]), element("small", i));
      cells.append(cell);
    });
    if (value.length > value.cells.length)
      cells.append(element("span", `… ${value.length - value.cells.length} more`, "value"));
    return cells;
  }

  // The running call comes first, and under it the calls that wait for it.
  function drawMemory() {
    const stack = stackAt(current);
    const earlier = stackAt(current - 1);
    const table = byId("memory");
    table.replaceChildren();
    for (let depth = stack.length - 1; depth >= 0; depth--) {
      const { name, memory } = stack[depth];
      const body = table.createTBody();
      body.className = depth < stack.length - 1 ? "waiting" : "";
      const skipped = stack.length - depth > 12 && depth > 1 ? depth : 0;
      if (stack.length > 1) {
        const title = element("th", skipped ? `… ${skipped} more calls` : name, "call");
        body.insertRow().append(Object.assign(title, { colSpan: 2 }));
      }
      if (skipped) depth = 1;
      const isNew = depth === stack.length - 1 && steps[current].enters;
      for (const [variable, value] of skipped ? [] : memory) {
        const row = body.insertRow();
        row.append(element("th", variable));
        row.insertCell().append(drawValue(value, isNew ? undefined : earlier[depth]?.memory.get(variable)));
      }
      if (!memory.size && !skipped) body.insertRow().insertCell().textContent = "empty";
    }
  }

  // The tree is an outline. What is left of a sequence or a loop stays at its parent's indentation, or it would run off
  // the page. Only the rows in view exist, so ten thousand cost no more than ten.
  const folded = new Set();
  const outline = [];
  let visible = [];

  function buildOutline() {
    const open = [];
    steps.forEach((step, i) => {
      while (open.length > step.depth) outline[open.pop()].end = i;
      outline.push({ parent: open.at(-1), end: steps.length });
      open.push(i);
    });
    for (const node of outline) {
      const parent = outline[node.parent];
      const isRest =
        parent &&
        parent.end === node.end &&
        ["seq", "while-true", "for-true", "repeat-false"].includes(steps[node.parent].rule);
      node.indent = parent ? parent.indent + (isRest ? 0 : 1) : 0;
    }
  }

  function refold() {
    visible = [];
    for (let i = 0; i < steps.length; i = folded.has(i) ? outline[i].end : i + 1) visible.push(i);
    drawTree();
  }

  const rowHeight = () => 1.8 * parseFloat(getComputedStyle(byId("tree")).fontSize);

  function drawTree() {
    const box = byId("tree");
    const height = rowHeight();
    const first = Math.max(0, Math.floor(box.scrollTop / height) - 20);
    const spacer = element("div");
    spacer.style.height = `${visible.length * height}px`;
    const rows = visible.slice(first, first + 120).map((index, i) => {
      const row = element("div", "", index === current ? "row current" : "row");
      Object.assign(row.style, { top: `${(first + i) * height}px`, paddingLeft: `${1.4 * outline[index].indent}em` });
      const toggle = element("button", folded.has(index) ? "▸" : "▾");
      toggle.tabIndex = -1;
      toggle.disabled = outline[index].end === index + 1;
      toggle.setAttribute("aria-label", "Premises");
      toggle.setAttribute("aria-expanded", !folded.has(index));
      toggle.onclick = (event) => {
        event.stopPropagation();
        if (!folded.delete(index)) folded.add(index);
        refold();
      };
      row.onclick = () => go(index);
      row.append(toggle, steps[index].command, element("b", `[${steps[index].rule}]`));
      return row;
    });
    box.replaceChildren(spacer, ...rows);
  }

  function go(index) {
    current = Math.max(0, Math.min(steps.length - 1, index));
    const step = steps[current];
    const isLast = current === steps.length - 1;
    byId("slider").value = current;
    byId("position").textContent = `step ${numberOf(current)} of ${numberOf(steps.length - 1)}`;
    // A disabled button would lose the focus, and the keys with it.
    for (const [id, move] of Object.entries(moves)) byId(id).ariaDisabled = move() === current || !steps[move()];
    byId("rule").textContent = step.rule;
    byId("sigma").textContent = step.memory ?? "";
    const [premises, conclusion] = ruleSchema(step, program.rules);
    byId("schema").replaceChildren(
      ...(premises ? [element("div", premises, "premises")] : []),
      element("div", conclusion),
    );
    byId("command").textContent = step.command || "nothing";
    byId("problem").hidden = !(problem && isLast);
    const printed = steps.slice(0, current + 1).filter((it) => "output" in it);
    byId("printed").hidden = !printed.length;
    byId("output").textContent = printed.map((it) => it.output).join("\n");
    byId("output").scrollTop = byId("output").scrollHeight;
    drawCondition(step.condition);
    drawSource();
    onStep(numberOf(current));
    drawMemory();
    if (isTree) {
      for (let above = outline[current].parent; above !== undefined; above = outline[above].parent)
        folded.delete(above);
      refold();
      reveal(byId("tree"), visible.indexOf(current) * rowHeight(), rowHeight());
      drawTree();
    }
  }

  const moves = { first: () => 0, back: () => current - 1, forward: () => current + 1, last: () => steps.length - 1 };
  for (const [id, move] of Object.entries(moves)) byId(id).onclick = () => go(move());
  byId("slider").max = steps.length - 1;
  byId("slider").oninput = (event) => go(Number(event.target.value));
  keysFrom.onkeydown = (event) => {
    const move =
      moves[
        { Home: "first", ArrowLeft: "back", PageUp: "back", ArrowRight: "forward", PageDown: "forward", End: "last" }[
          event.key
        ]
      ];
    if (!move || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    go(move());
  };
  byId("stepper").className = program.rules;
  byId("link").onclick = async () => {
    const address = link(numberOf(current));
    try {
      await navigator.clipboard.writeText(address);
      byId("position").textContent = "the link is copied";
    } catch {
      byId("position").textContent = "the link is in the address bar";
    }
  };
  byId("derivation").hidden = !isTree;
  buildSource();
  byId("problem").textContent = problem?.text ?? "";
  byId("command-title").textContent = isTree ? "Conclusion" : "What remains to run";
  if (isTree) {
    buildOutline();
    byId("tree").onscroll = window.onresize = drawTree;
    byId("fold").onclick = () => {
      outline.forEach((_, i) => folded.add(i));
      refold();
    };
    byId("unfold").onclick = () => {
      folded.clear();
      refold();
    };
  }
  return (number) => go(steps.findLastIndex((_, i) => numberOf(i) <= number));
}
