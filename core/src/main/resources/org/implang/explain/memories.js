/** Gives the function that draws the memory of a step, and those of the calls that wait for it. */
function memoryView(steps, showsBefore) {
  const MOST_CALLS = 12;
  const patches = steps.flatMap((it) => it.memories);

  // A value is {text} or {length, cells}. `since` is the number of the memory in which it last changed.
  function patched(old, patch, since) {
    if (typeof patch === "string") return { text: patch, since };
    const cells = (patch.keeps && old?.cells) || new Map();
    if (patch.length < old?.length) for (const index of cells.keys()) if (index >= patch.length) cells.delete(index);
    const changed = new Set(patch.changed);
    for (const [key, inner] of Object.entries(patch.cells)) {
      const index = Number(key);
      const known = old?.cells?.get(index);
      cells.set(index, patched(known, inner, changed.has(index) ? since : (known?.since ?? -1)));
    }
    return { length: patch.length, cells, since };
  }

  // Each memory is a patch of an earlier one, so it is rebuilt from the start of its chain.
  function memory(number) {
    const chain = [];
    for (let at = number; at >= 0; at = patches[at].from) chain.push(at);
    const variables = new Map();
    for (const at of chain.reverse()) {
      for (const name of patches[at].unset) variables.delete(name);
      for (const { name, value } of patches[at].set) variables.set(name, patched(variables.get(name), value, at));
    }
    return variables;
  }

  /** The indices that are known, in order, with null for each stretch that is not. */
  function withGaps(indices, length) {
    const sorted = [...new Set(indices)].sort((a, b) => a - b);
    const all = sorted.flatMap((index, i) => (index > (sorted[i - 1] ?? -1) + 1 ? [null, index] : [index]));
    return (sorted.at(-1) ?? -1) < length - 1 ? [...all, null] : all;
  }

  /** What differs from `old` is marked. A cell that `old` lacks is marked if it has changed since the memory `after`. */
  function drawValue(value, old, after) {
    if (!value.cells) {
      const isChanged = old ? old.text !== value.text : value.since > after;
      return element("span", { className: isChanged ? "value changed" : "value" }, value.text);
    }
    if (!value.length) return element("span", { className: "value" }, "[]");
    if ([...value.cells.values()].some((it) => it.cells)) return drawMatrix(value, old, after);
    const cells = withGaps(value.cells.keys(), value.length).map((index, i, all) =>
      index === null
        ? element("span", { className: "gap" }, i === all.length - 1 ? `… ${value.length} cells in all` : "…")
        : element(
            "div",
            { className: "cell" },
            drawValue(value.cells.get(index), old?.cells?.get(index), after),
            element("small", {}, index),
          ),
    );
    return element("div", { className: "cells" }, ...cells);
  }

  function drawMatrix({ cells: rows, length }, old, after) {
    const known = [...rows.values()];
    const columns = withGaps(
      known.flatMap((it) => [...it.cells.keys()]),
      known.reduce((most, it) => Math.max(most, it.length), 0),
    );
    const heading = (index) => element("th", {}, index ?? "…");
    const table = element("table", { className: "grid" }, element("tr", {}, heading(""), ...columns.map(heading)));
    for (const i of withGaps(rows.keys(), length)) {
      const row = rows.get(i);
      const cells = (row?.length ? columns : []).map((j) =>
        row.cells.has(j)
          ? element("td", { className: "cell" }, drawValue(row.cells.get(j), old?.cells?.get(i)?.cells?.get(j), after))
          : element("td", { className: "gap" }, j !== null && j < row.length ? "…" : ""),
      );
      table.append(element("tr", {}, heading(i), ...(row?.length === 0 ? [element("td", {}, "[]")] : cells)));
    }
    return table;
  }

  const plain = (value) => drawValue(value, value, Infinity);
  const isSame = (one, other) =>
    one?.text === other?.text &&
    one?.length === other?.length &&
    one?.cells?.size === other?.cells?.size &&
    [...(one?.cells ?? [])].every(([index, cell]) => isSame(cell, other.cells.get(index)));

  function drawFrame(title, before, after, since) {
    const body = element("tbody");
    if (title) body.append(element("tr", {}, element("th", { className: "call", colSpan: 2 }, title)));
    const names = new Set([...(showsBefore ? before.keys() : []), ...after.keys()]);
    for (const name of names) {
      const [old, value] = [before.get(name), after.get(name)];
      const now = value ? drawValue(value, old, since) : "gone";
      const parts =
        showsBefore && !isSame(old, value)
          ? [old ? plain(old) : "no value", element("span", { className: "gap" }, "→"), now]
          : [now];
      body.append(
        element(
          "tr",
          {},
          element("th", {}, name),
          element("td", {}, element("div", { className: "change" }, ...parts)),
        ),
      );
    }
    if (!names.size) body.append(element("tr", {}, element("td", { className: "gap", colSpan: 2 }, "no variables")));
    return body;
  }

  // The running call comes first, and under it the calls that wait for it.
  return (index) => {
    const step = steps[index];
    const nameOf = (it) => it.function ?? "top level";
    const since = index || showsBefore ? step.before : Infinity;
    const frames = [drawFrame(step.calls ? nameOf(step) : "", memory(step.before), memory(step.after), since)];
    for (let inner = step; inner.calls > 0; ) {
      while (steps[index].calls >= inner.calls) index--;
      const outer = steps[index];
      if (frames.length < MOST_CALLS || !outer.calls) {
        const waiting = memory(inner.waiting);
        frames.push(Object.assign(drawFrame(nameOf(outer), waiting, waiting, Infinity), { className: "waiting" }));
      } else if (frames.length === MOST_CALLS) {
        frames.push(
          element(
            "tbody",
            {},
            element("tr", {}, element("th", { className: "call", colSpan: 2 }, `… ${outer.calls} more calls`)),
          ),
        );
      }
      inner = outer;
    }
    byId("memory").replaceChildren(...frames);
    reveal(byId("memories"), byId("memory").querySelector(".changed"));
  };
}
