// A static analysis: the flow graph down the side of its table, which fills round by round.
const SVG = "http://www.w3.org/2000/svg";
const LANE = 12;

function shape(tag, attributes, text = "") {
  const made = document.createElementNS(SVG, tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.textContent = text;
  return made;
}

/** Gives each jump the innermost lane in which it crosses no shorter one. Backward jumps go on the left, and forward ones on the right. */
function assignLanes(jumps) {
  const placed = [];
  for (const jump of jumps.toSorted((a, b) => Math.abs(a.to - a.from) - Math.abs(b.to - b.from))) {
    const [top, bottom] = [Math.min(jump.from, jump.to), Math.max(jump.from, jump.to)];
    const side = jump.to > jump.from ? 1 : -1;
    const crossed = placed.filter((it) => it.side === side && it.top <= bottom && it.bottom >= top);
    placed.push({ ...jump, top, bottom, side, lane: 1 + Math.max(0, ...crossed.map((it) => it.lane)) });
  }
  return placed;
}

function drawArrows(straight, jumps, boxes) {
  const origin = byId("flow").getBoundingClientRect();
  const edges = boxes.map((box) => {
    const { left, right, top, bottom } = box.getBoundingClientRect();
    return { left: left - origin.left, right: right - origin.left, top: top - origin.top, bottom: bottom - origin.top };
  });
  const arrow = (d) => shape("path", { d, "marker-end": "url(#head)" });
  const drawn = straight.flatMap(({ from, to, outcome }) => {
    const x = (edges[from].left + edges[from].right) / 2;
    return [
      arrow(`M${x} ${edges[from].bottom}V${edges[to].top}`),
      shape("text", { x: x + 7, y: edges[from].bottom + 12 }, outcome),
    ];
  });
  for (const { from, to, outcome, side, lane } of jumps) {
    const x = side > 0 ? edges[from].right : edges[from].left;
    const height = (row, part) => edges[row].top + part * (edges[row].bottom - edges[row].top);
    drawn.push(
      arrow(`M${x} ${height(from, 0.7)}h${side * (6 + lane * LANE)}V${height(to, 0.3)}H${x}`),
      shape(
        "text",
        { x: x - side * 2, y: edges[from].bottom + 12, "text-anchor": side > 0 ? "end" : "start" },
        outcome,
      ),
    );
  }
  byId("arrows").replaceChildren(...drawn);
}

/** `fragmentOf` gives the link to a round. The result is as that of the stepper. */
export function analysisView({ graphs, rounds, equations, findings }, fragmentOf) {
  const closing = new AbortController();
  const last = rounds.length + 1;
  const cells = new Map();
  const boxes = [];
  const edges = [];
  let current = last;

  const body = element("tbody");
  function addRow(className, text, ...values) {
    boxes.push(element("div", { className }, ...text));
    body.append(element("tr", {}, element("th", {}, boxes.at(-1)), ...values));
    return boxes.length - 1;
  }
  for (const { title, first, rows, flow } of graphs) {
    const start = addRow("terminal", [title]);
    const rowOf = new Map();
    for (const { label, text, isTest } of rows) {
      cells.set(label, { entry: element("td"), exit: element("td") });
      const { entry, exit } = cells.get(label);
      rowOf.set(label, addRow(isTest ? "block test" : "block", [`[${text}]`, element("sup", {}, label)], entry, exit));
    }
    rowOf.set(0, addRow("terminal", ["end"]));
    edges.push(
      ...first.map((to) => ({ from: start, to: rowOf.get(to), outcome: "" })),
      ...flow.map((it) => ({ ...it, from: rowOf.get(it.from), to: rowOf.get(it.to) })),
    );
  }
  byId("blocks").tBodies[0].replaceWith(body);
  byId("equations").textContent = equations.join("\n");
  byId("findings").textContent = findings.join("\n");

  const straight = edges.filter((it) => it.to === it.from + 1);
  const jumps = assignLanes(edges.filter((it) => it.to !== it.from + 1));
  const room = (side) => `${14 + LANE * Math.max(0, ...jumps.filter((it) => it.side === side).map((it) => it.lane))}px`;
  byId("blocks").style.setProperty("--left", room(-1));
  byId("blocks").style.setProperty("--right", room(1));
  const redraw = () => drawArrows(straight, jumps, boxes);
  window.addEventListener("resize", redraw, { signal: closing.signal });

  const valuesAfter = (round) =>
    new Map((round === last ? graphs : rounds.slice(0, round)).flatMap((it) => it.rows).map((it) => [it.label, it]));
  let pendingAddress;
  const writeAddress = () => history.replaceState(history.state, "", fragmentOf(current));

  function go(round) {
    current = Math.max(0, Math.min(last, round));
    const [before, now] = [valuesAfter(current === last ? last : Math.max(0, current - 1)), valuesAfter(current)];
    for (const [label, row] of cells) {
      for (const side of ["entry", "exit"]) {
        row[side].textContent = now.get(label)?.[side] ?? "";
        row[side].className = now.get(label)?.[side] === before.get(label)?.[side] ? "" : "changed";
      }
    }
    byId("round").textContent =
      current === last
        ? "the solution"
        : current
          ? `round ${current} of ${rounds.length}: ${rounds[current - 1].title}`
          : "before the first round";
    byId("findings").hidden = current !== last || !findings.length;
    updateButtons();
    redraw();
    reveal(byId("tables"), byId("blocks").querySelector(".changed"));
    clearTimeout(pendingAddress);
    pendingAddress = setTimeout(writeAddress, 150);
  }

  const buttons = ["first-round", "earlier-round", "later-round", "last-round"];
  const updateButtons = wireMoves(buttons, { position: () => current, last, go, signal: closing.signal });
  return {
    go: (round = last) => go(round),
    writeAddress,
    close: () => (closing.abort(), clearTimeout(pendingAddress)),
  };
}
