// Ties the buttons to the core, and the page's state to its address and to the drafts.
import { analysisView } from "./analysis.js";
import * as controls from "./controls.js";
import * as drafts from "./drafts.js";
import { createEditor } from "./editor.js";
import { Engine } from "./engine.js";
import * as results from "./results.js";

/** The questions whose answers take the editor's place, with the section that shows each. */
const SCREENS = { trace: "stepping", tree: "stepping", analyze: "analysing" };

// Errors must show as one types even while a program runs, so checking has a worker of its own.
const checker = new Engine();
const runner = new Engine();
let editor;
let latest;
let view;
let draft;
let isOpening = false;

const values = () => ({ ...controls.values(), code: editor.text() });
const fragment = (fields) => `#${new URLSearchParams(fields)}`;
const bareAddress = () => location.href.replace(/#.*/s, "");

function request(question, asked = values()) {
  return { question, code: asked.code, flags: controls.flags(asked), input: controls.plain(asked.input ?? "") };
}

async function check() {
  const asked = request("check");
  const { dialect, firstLine = {}, problems = [], error } = await checker.ask(asked);
  if (asked.code !== editor.text()) return [];
  controls.showWhatIsInForce(firstLine, dialect);
  byId("problems").replaceChildren(...(error ? [error] : problems).map((it) => results.problemItem(it, editor)));
  return problems.map((it) => ({ ...it, message: results.messageOf(it) }));
}

/** With no question, it shows the editor. */
function showScreen(question) {
  const id = SCREENS[question] ?? "editing";
  for (const each of Object.keys(SCREENS)) byId(`show-${each}`).ariaPressed = each === question;
  view?.close();
  view = undefined;
  for (const each of ["editing", "stepping", "analysing"]) byId(each).hidden = each !== id;
  byId("edit").hidden = id === "editing";
}

function backToEditor() {
  if (view) history.replaceState(history.state, "", history.state ? bareAddress() : fragment(values()));
  showScreen();
}

function stop() {
  runner.stop();
  latest = undefined;
  byId("stop").ariaDisabled = true;
}

/** `more` has values that stand in for those of the controls. */
async function start(question, { step, more, isLinked } = {}) {
  stop();
  const asked = (latest = { ...values(), ...more });
  if (!more) results.clear();
  if (!SCREENS[question]) backToEditor();
  editor.markFailure();
  byId("stop").ariaDisabled = false;
  results.say("Running…");
  const answer = await runner.ask(request(question, asked), results.print);
  if (asked !== latest) return;
  stop();
  if (answer.error || !SCREENS[question]) {
    backToEditor();
    results.show(answer, editor, (choices) => start("trace", { more: { choices } }));
    if (asked.code === editor.text()) editor.markFailure(answer.error?.at);
    if (JSON.stringify(asked) !== JSON.stringify({ ...values(), ...more })) markStale();
    byId("status").scrollIntoView({ block: "nearest" });
    return;
  }
  const fragmentOf = (number) => fragment({ ...asked, view: question, step: number });
  // The browser's Back button leads to the editor again.
  if (!view && !isLinked) history.pushState(history.state, "", fragmentOf(0));
  results.say("");
  showScreen(question);
  if (answer.problem) answer.problem.hint = controls.reworded(answer.problem.hint);
  view = question === "analyze" ? analysisView(answer, fragmentOf) : stepper(answer, fragmentOf);
  view.go(step ?? (question === "analyze" ? undefined : 0));
  if (!byId("analysing").contains(document.activeElement))
    byId(question === "analyze" ? "first-round" : "forward").focus({ preventScroll: true });
}

function markStale() {
  if (results.markStale()) results.say("Out of date: the program or its options have changed since.");
}

/** `isRewrite` says that most of the text was replaced at once. The old text then stays, as a draft of its own. */
function edited(isRewrite) {
  if (isOpening) return;
  byId("examples").value = "";
  if (!latest) markStale();
  draft = drafts.save(values(), isRewrite ? undefined : draft);
  if (!view && (location.hash || history.state?.draft !== draft.id))
    history.replaceState({ draft: draft.id }, "", bareAddress());
  listDrafts();
}

function listDrafts() {
  const options = drafts.all().flatMap(({ id, values: { code } }) => {
    const text = code.trim().replace(/\s+/g, " ");
    return text ? [element("option", { value: `draft ${id}` }, text.length > 40 ? `${text.slice(0, 40)}…` : text)] : [];
  });
  byId("drafts").replaceChildren(...options);
  byId("drafts").hidden = !options.length;
}

/** Opens what the address holds, or else what this entry of the history held, or else the newest draft. */
function openAddress(isFirst) {
  const linked = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
  const example = EXAMPLES.find((it) => it.name === history.state?.example);
  const stored = "code" in linked || example ? undefined : (drafts.find(history.state?.draft) ?? drafts.all()[0]);
  const opened = "code" in linked ? linked : (stored?.values ?? example ?? EXAMPLES[0]);
  const earlier = JSON.stringify(values());
  stop();
  showScreen();
  isOpening = true;
  controls.restore(opened);
  if (opened.code !== editor.text()) editor.replace(opened.code);
  isOpening = false;
  editor.recheck();
  draft = stored ?? (history.state?.draft && { id: history.state.draft, values: values() });
  if (!("code" in linked)) history.replaceState(stored ? { draft: stored.id } : { example: opened.name }, "");
  byId("examples").value = opened === linked || stored ? "" : `example ${opened.name}`;
  if (earlier !== JSON.stringify(values()) || isFirst) {
    results.clear();
    results.say("Press Run, or Ctrl-Enter.");
  }
  if (opened === linked && Object.hasOwn(SCREENS, linked.view))
    start(linked.view, { step: Number(linked.step) || 0, isLinked: true });
}

async function share() {
  if (view) view.writeAddress();
  else history.replaceState(history.state, "", fragment(values()));
  const said = await copyAddress();
  results.say(`${said}.`);
  if (view) byId(byId("stepping").hidden ? "round" : "position").textContent = said;
}

async function format() {
  backToEditor();
  const asked = request("format");
  const { text, error } = await checker.ask(asked);
  if (error) results.say(`Not formatted: ${results.messageOf(error)}`);
  else if (asked.code === editor.text()) editor.layOut(text);
  editor.focus();
}

function listExamples() {
  const groups = Object.entries(Object.groupBy(EXAMPLES, (it) => it.group));
  const option = ({ name }) => element("option", { value: `example ${name}` }, name);
  byId("examples").append(
    ...groups.map(([label, examples]) => element("optgroup", { label }, ...examples.map(option))),
  );
  byId("examples").onchange = ({ target: { value } }) => {
    const [, kind, name] = /^(\w+) (.*)/.exec(value) ?? [];
    if (!kind) return;
    history.pushState({ [kind]: name }, "", bareAddress());
    openAddress(false);
  };
}

function onEdit(isRewrite) {
  // A fix has its place in the old text. The check that follows brings it back.
  for (const button of byId("problems").querySelectorAll(".fix")) button.disabled = true;
  edited(isRewrite);
}

function wire() {
  byId("controls").oninput = ({ target }) => target.name && (edited(false), editor.recheck());
  byId("dialect").onchange = backToEditor;
  byId("analysing").onchange = () => start("analyze");
  byId("controls").onsubmit = (event) => {
    event.preventDefault();
    // Enter in a field of the analysis submits the form too.
    if (!document.activeElement.matches("#analysing input")) start("run");
  };
  document.onkeydown = (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) (event.preventDefault(), start("run"));
    else if (event.key === "Escape" && view) byId("edit").click();
  };
  for (const question of ["trace", "tree", "explore", "analyze", "outline"])
    byId(`show-${question}`).onclick = () => start(question);
  byId("edit").onclick = () => (backToEditor(), editor.focus());
  byId("stop").onclick = () => latest && (stop(), results.say("Stopped."));
  byId("format").onclick = format;
  byId("share").onclick = share;
  window.onpopstate = () => openAddress(false);
  window.onstorage = listDrafts;
  window.onbeforeunload = (event) => void (drafts.areAtRisk() && event.preventDefault());
}

checker.ask({ question: "keywords" }).then((keywords) => {
  if (keywords.error) return showTooOld();
  editor = createEditor(byId("editor"), { keywords, check, onEdit });
  wire();
  listExamples();
  listDrafts();
  openAddress(true);
}, showTooOld);

// For tests, and for whoever opens the console.
window.ImpEngine = Engine;
