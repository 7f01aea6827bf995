// The pane beside the editor: problems, output, the final memory, outcomes and outlines.
import { reworded } from "./controls.js";

const SHOWN_CHARACTERS = 20_000;
const SHOWN_LINES = 500;
const MILLISECONDS_BETWEEN_DRAWS = 100;
const parts = ["failure", "said", "final", "explored", "outlined"];
let transcript = "";
let pendingDraw;

export const say = (text) => (byId("status").textContent = text.replace(/^./, (it) => it.toUpperCase()));
export const messageOf = ({ reason, hint }) => [reason, hint && reworded(hint)].filter(Boolean).join("; ");

export function problemItem(problem, editor) {
  const { kind, line, at, calls = [], fix } = problem;
  const button = (className, text, onclick) => element("button", { type: "button", className, onclick }, text);
  return element(
    "li",
    { className: kind === "warning" ? "warning" : "error" },
    ...(line ? [button("place", `line ${line}`, () => editor.select(at))] : []),
    element("span", {}, [`${kind}: ${messageOf(problem)}`, ...calls].join("\n")),
    ...(fix ? [button("fix", "Fix", () => (editor.replace(fix.text, fix.at), editor.focus()))] : []),
  );
}

export function clear() {
  parts.forEach((id) => (byId(id).hidden = true));
  byId("answer").classList.remove("stale");
  transcript = "";
}

/** What is shown belongs to another program now, so its buttons go. Gives whether there is anything to mark. */
export function markStale() {
  byId("answer").classList.add("stale");
  for (const button of byId("answer").querySelectorAll("li button")) button.remove();
  return parts.some((id) => !byId(id).hidden);
}

/** Only the end of a long output is laid out. The rest can be saved. */
function drawTranscript() {
  clearTimeout(pendingDraw);
  pendingDraw = undefined;
  const end = transcript.slice(-SHOWN_CHARACTERS).split("\n").slice(-SHOWN_LINES).join("\n");
  byId("said").hidden = !transcript;
  byId("save-output").hidden = end === transcript;
  byId("transcript").textContent = end === transcript ? end : `…\n${end}`;
  byId("transcript").scrollTop = byId("transcript").scrollHeight;
}

/** There is a pause after each drawing, so that however slow that is, clicks get their turn. */
export function print(text) {
  transcript += text;
  pendingDraw ??= setTimeout(drawTranscript, MILLISECONDS_BETWEEN_DRAWS);
}

byId("save-output").onclick = () => {
  const href = URL.createObjectURL(new Blob([transcript], { type: "text/plain" }));
  element("a", { href, download: "output.txt" }).click();
};

/** `step` opens the stepper on the run that makes certain choices. */
export function show({ error, memory, outcomes, omitted, summary, remarks, outline }, editor, step) {
  const fill = (id, content, ...children) => ((byId(id).hidden = false), byId(content).replaceChildren(...children));
  drawTranscript();
  if (error) fill("failure", "failure", problemItem(error, editor));
  if (memory) fill("final", "variables", memory.join("\n") || "no variables");
  if (outline) fill("outlined", "outline", outline);
  if (outcomes) {
    const items = outcomes.map(({ lines, choices, fails }) =>
      element(
        "li",
        { className: fails ? "error" : "" },
        element(
          "button",
          { type: "button", title: "Step through a run that ends so", onclick: () => step(choices) },
          "Step",
        ),
        element("code", {}, lines.join("\n")),
      ),
    );
    fill("explored", "outcomes", ...items, ...(omitted ? [element("li", {}, `… and ${omitted} more`)] : []));
    say(`${summary}. ${remarks.map(reworded).join(" ")}`);
  } else {
    say(
      error
        ? "It has failed."
        : outline
          ? "Each |= in the outline is an implication that is left to prove."
          : "It has ended.",
    );
  }
}
