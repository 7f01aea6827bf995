/** Lists a program, and gives the function that marks a step in it. `runTo` takes a line's number and span, and a direction. */
function sourceView(text, runTo) {
  const box = byId("source");
  const lines = [...text.matchAll(/([^\r\n]*)(?:\r\n|\r|\n)|([^\r\n]+)$/g)].map((it) => [
    it.index,
    it.index + (it[1] ?? it[2]).length,
  ]);
  let chosen = 0;

  // The numbers are one stop for the tab key, and the arrows move between them.
  function choose(line) {
    box.children[chosen].firstChild.tabIndex = -1;
    chosen = line;
    return Object.assign(box.children[line].firstChild, { tabIndex: 0 });
  }

  box.replaceChildren();
  lines.forEach((span, i) => {
    const number = element(
      "button",
      { className: "number", tabIndex: i ? -1 : 0, ariaLabel: `Run to line ${i + 1}` },
      i + 1,
    );
    const onclick = (event) => {
      if (!event.shiftKey && event.target !== number && !getSelection().isCollapsed) return;
      choose(i);
      runTo(i + 1, span, event.shiftKey);
    };
    box.append(element("div", { className: "source-line", onclick }, number, element("span", {}, text.slice(...span))));
  });
  box.onkeydown = (event) => {
    const next = chosen + { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (!lines[next]) return;
    event.preventDefault();
    choose(next).focus();
  };

  return (marked, upcoming, isStuck) => {
    lines.forEach(([from, to], line) => {
      const shown = box.children[line].lastChild;
      if (!shown.childElementCount && [marked, upcoming].every((span) => span[1] <= from || span[0] >= to)) return;
      const cuts = [...new Set([from, ...marked, ...upcoming, to])]
        .filter((it) => it >= from && it <= to)
        .sort((a, b) => a - b);
      shown.replaceChildren(
        ...cuts.slice(1).map((end, i) => {
          const within = (span) => cuts[i] >= span[0] && end <= span[1];
          const className = [within(upcoming) && "next", isStuck && within(marked) && "stuck"]
            .filter(Boolean)
            .join(" ");
          const piece = text.slice(cuts[i], end);
          return within(marked) || className ? element(within(marked) ? "mark" : "span", { className }, piece) : piece;
        }),
      );
    });
    reveal(box, box.querySelector("mark") ?? box.querySelector(".next"));
  };
}
