"use strict";
// Everything from the program goes in through textContent, so it stays text.
const { program, steps, problem } = JSON.parse(document.getElementById("data").textContent);
const isTree = program.rules === "big-step";
const byId = (id) => document.getElementById(id);
let current = 0;

function element(tag, text = "", className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

// A rule's premises and conclusion.
function schema({ rule, expression }) {
  const nielson = program.rules === "nielson";
  const gives = (state) => (isTree ? `⇓ ${state}` : nielson ? `→ ${state}` : `→ ⟨skip, ${state}⟩`);
  const branch = (truth, arm) =>
    isTree
      ? [`⟨b, σ⟩ ⇓ ${truth}    ⟨${arm}, σ⟩ ⇓ σ′`, "⟨if b then c₁ else c₂, σ⟩ ⇓ σ′"]
      : [`⟨b, σ⟩ ⇓ ${truth}`, `⟨if b then c₁ else c₂, σ⟩ → ⟨${arm}, σ⟩`];
  if (["assume", "requires", "ensures", "invariant"].includes(rule))
    return ["⟨b, σ⟩ ⇓ true", `⟨${rule} b, σ⟩ ${gives("σ")}`];
  if (expression) return ["", "⟨e, σ⟩ ⇓ v"];
  return (
    {
      assign: ["⟨e, σ⟩ ⇓ v", `⟨x := e, σ⟩ ${gives("σ[x ↦ v]")}`],
      declare: ["⟨e, σ⟩ ⇓ v", `⟨type x := e, σ⟩ ${gives("σ[x ↦ v]")}`],
      print: ["⟨e, σ⟩ ⇓ v", `⟨print e, σ⟩ ${gives("σ")}`],
      assert: ["⟨b, σ⟩ ⇓ true", `⟨assert b, σ⟩ ${gives("σ")}`],
      skip: ["", `⟨skip, σ⟩ ${gives("σ")}`],
      read: ["n is next in the input", `⟨read x, σ⟩ ${gives("σ[x ↦ n]")}`],
      call: ["⟨e, σ⟩ ⇓ v    function f(x) c", "⟨… f(e) …, σ⟩ → ⟨c, {x ↦ v}⟩"],
      "call-end": ["the body of f has ended", `⟨f(e), σ⟩ ${gives("σ, with each & assigned back")}`],
      return: [
        "⟨e, σ⟩ ⇓ v",
        isTree ? "⟨return e, σ⟩ ⇓ return v, σ" : "⟨return e, σ⟩ → the caller, with v for the call",
      ],
      break: ["", isTree ? "⟨break, σ⟩ ⇓ break, σ" : `⟨break; c; while b do c′, σ⟩ ${gives("σ")}`],
      continue: ["", isTree ? "⟨continue, σ⟩ ⇓ continue, σ" : "⟨continue; c; while b do c′, σ⟩ → ⟨while b do c′, σ⟩"],
      "seq-jump": ["⟨c₁, σ⟩ ⇓ jump, σ′", "⟨c₁; c₂, σ⟩ ⇓ jump, σ′"],
      "while-break": ["⟨b, σ⟩ ⇓ true    ⟨c, σ⟩ ⇓ break, σ′", "⟨while b do c, σ⟩ ⇓ σ′"],
      "while-return": ["⟨b, σ⟩ ⇓ true    ⟨c, σ⟩ ⇓ return v, σ′", "⟨while b do c, σ⟩ ⇓ return v, σ′"],
      "seq-skip": ["", "⟨skip; c, σ⟩ → ⟨c, σ⟩"],
      seq: ["⟨c₁, σ⟩ ⇓ σ″    ⟨c₂, σ″⟩ ⇓ σ′", "⟨c₁; c₂, σ⟩ ⇓ σ′"],
      "if-true": branch("true", "c₁"),
      "if-false": branch("false", "c₂"),
      while: ["", "⟨while b do c, σ⟩ → ⟨if b then (c; while b do c) else skip, σ⟩"],
      "while-true": isTree
        ? ["⟨b, σ⟩ ⇓ true    ⟨c, σ⟩ ⇓ σ″    ⟨while b do c, σ″⟩ ⇓ σ′", "⟨while b do c, σ⟩ ⇓ σ′"]
        : ["⟨b, σ⟩ ⇓ true", "⟨while b do c, σ⟩ → ⟨c; while b do c, σ⟩"],
      "while-false": ["⟨b, σ⟩ ⇓ false", `⟨while b do c, σ⟩ ${gives("σ")}`],
      repeat: ["", "⟨repeat c until b, σ⟩ → ⟨c; if b then skip else repeat c until b, σ⟩"],
      "repeat-true": ["⟨c, σ⟩ ⇓ σ′    ⟨b, σ′⟩ ⇓ true", "⟨repeat c until b, σ⟩ ⇓ σ′"],
      "repeat-false": ["⟨c, σ⟩ ⇓ σ″    ⟨b, σ″⟩ ⇓ false    ⟨repeat c until b, σ″⟩ ⇓ σ′", "⟨repeat c until b, σ⟩ ⇓ σ′"],
      "for-true": isTree
        ? ["m ≤ n    ⟨c, σ[k ↦ m]⟩ ⇓ σ″    ⟨for k := k + 1 to n do c, σ″⟩ ⇓ σ′", "⟨for k := m to n do c, σ⟩ ⇓ σ′"]
        : ["m ≤ n", "⟨for k := m to n do c, σ⟩ → ⟨c; for k := k + 1 to n do c, σ[k ↦ m]⟩"],
      "for-false": ["m > n", `⟨for k := m to n do c, σ⟩ ${gives("σ[k ↦ m]")}`],
      let: isTree
        ? ["⟨e, σ⟩ ⇓ v    ⟨c, σ[x ↦ v]⟩ ⇓ σ′", "⟨let x := e in c end, σ⟩ ⇓ σ′[x ↦ σ(x)]"]
        : ["⟨e, σ⟩ ⇓ v", "⟨let x := e in c end, σ⟩ → ⟨c; x := σ(x), σ[x ↦ v]⟩"],
      unset: ["", `⟨unset x, σ⟩ ${gives("σ without x")}`],
      decreases: ["⟨e, σ⟩ ⇓ n    0 ≤ n < the measure before", `⟨decreases e, σ⟩ ${gives("σ[measure ↦ n]")}`],
      stuck: ["", "No rule applies."],
    }[rule] ?? ["", "The starting configuration."]
  );
}

function drawSource() {
  const stuck = problem && current === steps.length - 1;
  const marked = stuck ? problem.at : steps[current].at;
  const upcoming = steps.slice(current + 1, current + 4).find(({ at }) => at[1] > at[0])?.at ?? [0, 0];
  const cuts = [...new Set([0, ...marked, ...upcoming, program.source.length])].sort((a, b) => a - b);
  const pieces = cuts.slice(1).map((end, i) => {
    const within = (span) => cuts[i] >= span[0] && end <= span[1];
    const classes = [within(upcoming) && "next", stuck && within(marked) && "stuck"].filter(Boolean).join(" ");
    return element(within(marked) ? "mark" : "span", program.source.slice(cuts[i], end), classes);
  });
  const source = byId("source");
  source.replaceChildren(...pieces);
  const focus = source.querySelector("mark") ?? source.querySelector(".next");
  if (focus) reveal(source, focus.offsetTop, focus.offsetHeight);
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
  byId("position").textContent = `step ${current} of ${steps.length - 1}`;
  byId("first").disabled = byId("back").disabled = current === 0;
  byId("last").disabled = byId("forward").disabled = isLast;
  byId("rule").textContent = step.rule;
  byId("sigma").textContent = step.memory ?? "";
  const [premises, conclusion] = schema(step);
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
  drawSource();
  drawMemory();
  if (isTree) {
    for (let above = outline[current].parent; above !== undefined; above = outline[above].parent) folded.delete(above);
    refold();
    reveal(byId("tree"), visible.indexOf(current) * rowHeight(), rowHeight());
    drawTree();
  }
}

const moves = { first: () => 0, back: () => current - 1, forward: () => current + 1, last: () => steps.length - 1 };
for (const [id, move] of Object.entries(moves)) byId(id).onclick = () => go(move());
byId("slider").max = steps.length - 1;
byId("slider").oninput = (event) => go(Number(event.target.value));
document.onkeydown = (event) => {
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
document.title = byId("name").textContent = program.name;
document.body.className = program.rules;
byId("problem").textContent = problem?.text ?? "";
byId("command-title").textContent = isTree ? "Conclusion" : "What remains to run";
if (isTree) {
  buildOutline();
  byId("derivation").hidden = false;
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
go(0);
