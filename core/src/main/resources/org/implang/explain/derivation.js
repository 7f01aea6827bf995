/** Shows a derivation as an outline that folds, and gives the function that makes one of its rows the current one. */
function derivationView(steps, go) {
  const PAGE = 150;
  const box = byId("tree");
  const folded = new Set();
  const nodes = [];
  let current = 0;
  let visible = [];
  // Only so many of the visible rows exist, so ten thousand cost no more than a few hundred.
  let drawn = [0, 0];

  const open = [];
  steps.forEach((step, i) => {
    while (open.length > step.depth) nodes[open.pop()].end = i;
    nodes.push({ parent: open.at(-1), end: steps.length });
    open.push(i);
  });
  // What is left of a sequence or a loop stays at its parent's indentation, or it would run off the page.
  for (const node of nodes) {
    const parent = nodes[node.parent];
    const isRest =
      parent?.end === node.end && /^(seq|while-true|for-true|repeat-false|do-\d+)$/.test(steps[node.parent].rule);
    node.indent = parent ? parent.indent + (isRest ? 0 : 1) : 0;
  }

  function drawRow(index) {
    const isLeaf = nodes[index].end === index + 1;
    const onclick = (event) => (event.stopPropagation(), toggle(index));
    const row = element(
      "div",
      { className: index === current ? "row current" : "row", role: "treeitem", onclick: () => go(index) },
      element(
        "button",
        { tabIndex: -1, disabled: isLeaf, ariaLabel: "Premises", onclick },
        folded.has(index) ? "▸" : "▾",
      ),
      element("span", {}, steps[index].command, " ", element("b", {}, `[${steps[index].label}]`)),
    );
    if (!isLeaf) row.ariaExpanded = !folded.has(index);
    row.style.setProperty("--indent", nodes[index].indent);
    return row;
  }

  function draw() {
    visible = [];
    for (let i = 0; i < steps.length; i = folded.has(i) ? nodes[i].end : i + 1) visible.push(i);
    if (drawn[0] >= visible.length) drawn = [0, PAGE];
    const [from, to] = drawn;
    const more = (count, wider) =>
      count > 0
        ? [element("button", { className: "more", onclick: () => ((drawn = wider), draw()) }, `… ${count} more rows`)]
        : [];
    const { scrollTop } = box;
    box.replaceChildren(
      ...more(from, [Math.max(0, from - PAGE), to]),
      ...visible.slice(from, to).map(drawRow),
      ...more(visible.length - to, [from, to + PAGE]),
    );
    box.scrollTop = scrollTop;
  }

  function toggle(index) {
    if (!folded.delete(index)) folded.add(index);
    if (current > index && current < nodes[index].end) go(index);
    else draw();
  }

  box.onkeydown = (event) => {
    const next = visible[visible.indexOf(current) + { ArrowUp: -1, ArrowDown: 1 }[event.key]];
    if (next !== undefined) go(next);
    else if (event.target === box && ["Enter", " "].includes(event.key)) toggle(current);
    else return;
    event.preventDefault();
  };
  byId("fold").onclick = () => (nodes.forEach((_, i) => folded.add(i)), go(0));
  byId("unfold").onclick = () => (folded.clear(), go(current));

  return (index) => {
    current = index;
    for (let above = nodes[index].parent; above !== undefined; above = nodes[above].parent) folded.delete(above);
    let position = 0;
    for (let i = 0; i < index; i = folded.has(i) ? nodes[i].end : i + 1) position++;
    if (position < drawn[0] || position >= drawn[1]) drawn = [Math.max(0, position - PAGE), position + PAGE];
    draw();
    reveal(box, box.querySelector(".current"));
  };
}
