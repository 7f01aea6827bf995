// Ties the buttons to the core. Everything from a program or a link goes into the page through textContent.
import * as controls from "./controls.js";
import { createEditor } from "./editor.js";
import { Engine } from "./engine.js";

const byId = (id) => document.getElementById(id);
const element = (tag, properties) => Object.assign(document.createElement(tag), properties);

// Errors must show as one types even while a program runs, so checking has a worker of its own.
const checker = new Engine();
const runner = new Engine();
let editor;
let latest;

const request = (question) => ({ question, code: editor.text(), flags: controls.flags(), input: controls.input() });
const say = (text) => (byId("status").textContent = text);

function problemItem({ kind, message, line, at, calls = [], fix }) {
  const item = element("li", { className: kind === "warning" ? "warning" : "error" });
  if (line)
    item.append(element("button", { type: "button", textContent: `line ${line}`, onclick: () => editor.select(at) }));
  item.append(element("span", { textContent: [`${kind}: ${message}`, ...calls].join("\n") }));
  const text = editor.text();
  const mend = () => (text === editor.text() && editor.replace(fix.text, fix.at), editor.focus());
  if (fix) item.append(element("button", { type: "button", className: "fix", textContent: "Fix", onclick: mend }));
  return item;
}

async function check() {
  const asked = request("check");
  const { dialect, problems = [], error } = await checker.ask(asked);
  if (asked.code !== editor.text()) return [];
  byId("detected").textContent = dialect && !byId("dialect").value ? `detected: ${dialect}` : "detected";
  byId("problems").replaceChildren(...(error ? [error] : problems).map(problemItem));
  return problems;
}

async function start(question, step = 0) {
  runner.stop();
  const asked = (latest = request(question));
  const address = (more) => controls.fragment({ code: asked.code, ...more });
  const settings = address({ view: question });
  byId("stepping").hidden = byId("final").hidden = byId("said").hidden = true;
  byId("failure").replaceChildren();
  byId("transcript").replaceChildren();
  byId("stop").ariaDisabled = false;
  say("Running…");
  const answer = await runner.ask(asked, (text) => {
    byId("said").hidden &&= !text;
    byId("transcript").append(text);
    byId("transcript").scrollTop = byId("transcript").scrollHeight;
  });
  if (asked !== latest) return;
  byId("stop").ariaDisabled = true;
  say(
    !answer
      ? "Stopped."
      : answer.error
        ? "It has failed."
        : answer.steps
          ? "Use the arrow keys to step."
          : "It has ended.",
  );
  if (answer?.error) byId("failure").append(problemItem(answer.error));
  if (answer?.memory) {
    byId("final").hidden = false;
    byId("variables").textContent = answer.memory.join("\n") || "empty";
  } else if (answer?.steps) {
    byId("stepping").hidden = false;
    stepper(answer, {
      keysFrom: byId("stepping"),
      onStep: () => {},
      link: (number) => share(`${settings}&step=${number}`),
    })(step);
    byId("forward").focus({ preventScroll: true });
    byId("stepping").scrollIntoView();
  }
}

function share(fragment) {
  history.replaceState(null, "", fragment);
  return location.href;
}

async function copyLink() {
  const address = share(controls.fragment({ code: editor.text() }));
  try {
    await navigator.clipboard.writeText(address);
    say("The link is copied.");
  } catch {
    say("The link is in the address bar.");
  }
}

async function format() {
  const asked = request("format");
  const { text, error } = await checker.ask(asked);
  if (error) say(`Not formatted: ${error.message}`);
  else if (asked.code === editor.text()) editor.replace(text);
}

function open(values) {
  runner.stop();
  latest = undefined;
  controls.restore(values);
  editor.replace(values.code);
  byId("stepping").hidden = byId("final").hidden = byId("said").hidden = true;
  byId("failure").replaceChildren();
  byId("stop").ariaDisabled = true;
  say("Press Run, or Ctrl-Enter.");
}

function openLink() {
  const values = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
  open("code" in values ? values : EXAMPLES.find((it) => it.name === "euclid"));
  if (["trace", "tree"].includes(values.view)) start(values.view, Number(values.step) || 0);
}

checker.ask({ question: "keywords" }).then((keywords) => {
  if (keywords.error) return say(keywords.error.message);
  editor = createEditor(byId("editor"), {
    keywords,
    check,
    onRun: () => start("run"),
    onChange: () => (byId("examples").value = ""),
  });
  byId("examples").append(...EXAMPLES.map((it, i) => element("option", { value: i, textContent: it.name })));
  byId("examples").onchange = ({ target }) => {
    const { value } = target;
    if (value) open(EXAMPLES[value]);
    target.value = value;
  };
  byId("controls").onchange = editor.recheck;
  byId("controls").onsubmit = (event) => (event.preventDefault(), start("run"));
  for (const question of ["trace", "tree"]) byId(`show-${question}`).onclick = () => start(question);
  byId("stop").onclick = () => runner.stop();
  byId("format").onclick = format;
  byId("share").onclick = copyLink;
  window.onhashchange = openLink;
  openLink();
});

// For tests, and for whoever opens the console.
window.ImpEngine = Engine;
