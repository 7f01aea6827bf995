/**
 * Shows a run in the markup of stepper.html. `fragmentOf` gives the link to a step, which the address follows.
 * The result has `go`, which takes a step's number, and `close`.
 */
function stepper({ program, steps: taken, problem }, fragmentOf) {
  const isTree = program.rules === "big-step";
  const steps = problem && !isTree ? [...taken, stuckAfter(taken.at(-1))] : taken;
  // In a tree, every conclusion under an error is an error too. The cause is the highest.
  const failing = !problem ? -1 : isTree ? steps.findLastIndex((it) => it.fails) : steps.length - 1;
  const lines = steps.flatMap((it) => it.lines);
  const numberOf = (index) => steps[index].number ?? index;
  const hasText = ({ at }) => at[1] > at[0];
  const closing = new AbortController();
  let current = 0;
  let pendingAddress;

  function stuckAfter(last) {
    const rule = problem.isLimit ? "limit" : "stuck";
    const printed = [last.printed[1], last.printed[1]];
    const unchanged = { before: last.after, printed, condition: undefined, memories: [], lines: [] };
    return { ...last, ...unchanged, number: last.number + 1, rule, label: rule, at: problem.at };
  }

  // Goes on to the next step on a line, or else back to the last one.
  function runTo(line, [from, to], backwards) {
    const isThere = (step) => hasText(step) && step.at[0] >= from && step.at[0] <= to;
    const ahead = steps.findIndex((step, i) => i > current && isThere(step));
    const behind = steps.findLastIndex((step, i) => i < current && isThere(step));
    const found = (backwards && behind >= 0) || ahead < 0 ? behind : ahead;
    if (found >= 0) go(found);
    else byId("position").textContent = `no ${isThere(steps[current]) ? "other " : ""}step is on line ${line}`;
  }

  function drawRule(step) {
    const [premises, conclusion] = ruleSchema(step, program.rules);
    byId("rule").textContent = step.label;
    byId("schema").replaceChildren(
      ...(premises ? [element("div", { className: "premises" }, premises)] : []),
      element("div", {}, conclusion),
    );
    const [written, filled, holds] = step.condition ?? [];
    const values = filled === written ? [] : [" is ", element("code", {}, filled), ", which"];
    byId("condition").replaceChildren(
      ...(written ? [element("code", {}, written), ...values, " is ", element("b", {}, holds)] : []),
    );
    byId("command").textContent = step.command || "nothing";
    byId("problem").hidden = current !== failing;
  }

  function drawOutput([before, after]) {
    const own = lines.slice(before, after).join("\n");
    byId("printed").hidden = !after;
    byId("output").replaceChildren(
      lines.slice(0, before).join("\n") + (before && after > before ? "\n" : ""),
      element("span", { className: "new" }, own),
    );
    byId("output").scrollTop = byId("output").scrollHeight;
  }

  function writeAddress() {
    clearTimeout(pendingAddress);
    history.replaceState(history.state, "", fragmentOf(numberOf(current)));
  }

  function go(index) {
    current = Math.max(0, index);
    const step = steps[current];
    const isFailing = current === failing;
    byId("slider").value = current;
    byId("position").textContent =
      current < taken.length
        ? `step ${numberOf(current)} of ${numberOf(taken.length - 1)}`
        : `${problem.isLimit ? "stopped" : "stuck"} after step ${numberOf(current - 1)}`;
    byId("sigma").textContent = step.title ?? "";
    updateButtons();
    drawRule(step);
    drawOutput(step.printed);
    drawMemory(current);
    drawSource(
      isFailing ? problem.at : step.at,
      steps.slice(current + 1, current + 4).find(hasText)?.at ?? [0, 0],
      isFailing,
    );
    drawDerivation?.(current);
    // A browser refuses a page that changes its address too often.
    clearTimeout(pendingAddress);
    pendingAddress = setTimeout(writeAddress, 150);
  }

  const drawSource = sourceView(program.source, runTo);
  const drawMemory = memoryView(steps, isTree);
  const drawDerivation = isTree ? derivationView(steps, go) : undefined;
  const last = steps.length - 1;
  const updateButtons = wireMoves(["first", "back", "forward", "last"], {
    position: () => current,
    last,
    go,
    signal: closing.signal,
  });
  Object.assign(byId("slider"), { max: last, oninput: (event) => go(Number(event.target.value)) });
  byId("link").onclick = async () => {
    writeAddress();
    byId("position").textContent = await copyAddress();
  };
  byId("stepper").className = program.rules;
  byId("derivation").hidden = !isTree;
  byId("remaining").hidden = isTree;
  byId("problem").textContent = [problem?.text, problem?.hint].filter(Boolean).join("; ");
  return {
    go: (number) => go(steps.findLastIndex((_, i) => numberOf(i) <= number)),
    writeAddress,
    close: () => (closing.abort(), clearTimeout(pendingAddress)),
  };
}
