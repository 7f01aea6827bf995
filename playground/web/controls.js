// The form of options, as values by name and as flags for the core. What a link holds is only ever given to a control as its value.
const controls = [...byId("controls").elements].filter((it) => it.name);
const isBox = (control) => control.type === "checkbox";
const chosen = () => controls.filter((it) => (isBox(it) ? it.checked : it.value));

/** Text from a web page or a PDF has other spaces and minus signs than a keyboard's, and they look the same. */
export const plain = (text) =>
  text
    .replace(/[\u200b\ufeff]/g, "")
    .replace(/\p{Zs}/gu, " ")
    .replaceAll("\u2212", "-");

export const values = () => Object.fromEntries(chosen().map((it) => [it.name, isBox(it) ? "on" : it.value]));

export function flags(values) {
  return controls
    .filter(({ name }) => name !== "input" && values[name]?.trim())
    .flatMap((control) => {
      const value = plain(values[control.name]).trim();
      if (control.name === "set") return value.split(/[\s,;]+(?=[^\s,;=]+\s*=)/).map((one) => `--set=${one}`);
      return isBox(control) ? `--${control.name}` : `--${control.name}=${value}`;
    })
    .join("\n");
}

export function restore(values) {
  for (const control of controls) {
    if (isBox(control)) control.checked = control.name in values;
    else control.value = values[control.name] ?? "";
    if (control.selectedIndex < 0) control.selectedIndex = 0;
  }
  if (chosen().some((it) => it.closest("#options"))) byId("options").open = true;
}

/** A menu's first entry leaves the choice to the program, so it says what the program has chosen. Any other overrides that. */
export function showWhatIsInForce(firstLine, dialect) {
  const overridden = [];
  for (const [name, written] of Object.entries(firstLine)) {
    const menu = controls.find((it) => it.name === name);
    const usual =
      name !== "dialect" ? `${menu.options[1].value} (default)` : menu.value ? "detect it" : `${dialect} (detected)`;
    menu.options[0].textContent = written ? `${written} (first line)` : usual;
    if (written && menu.value && menu.value !== written)
      overridden.push(`${labelOf(menu)} is ${menu.value}: the menu overrides ${written} in the first line.`);
  }
  byId("overridden").textContent = overridden.join(" ");
}

const labelOf = (control) =>
  [...control.labels[0].childNodes]
    .map((it) => it.data ?? "")
    .join("")
    .trim();

/** The core's hints name the flags of the command line. This names the page's controls and buttons instead. */
export function reworded(hint) {
  const named = (name, value) => {
    const control = controls.find((it) => it.name === name);
    const place = control?.closest("#options") ? " under Options" : "";
    const chosen = control?.options || name === "max-steps";
    return control
      ? `“${labelOf(control)}${value && chosen ? `: ${value}` : ""}”${place}${value && !chosen ? ` ${value}` : ""}`
      : undefined;
  };
  return hint
    .replace("raise --max-memory", "the imp command has no such limit")
    .replace("or imp trace", "or Step")
    .replace("`imp trace`", "Step")
    .replace("`imp explore` tries", "Explore tries")
    .replace(/--set \S+=VALUE/, "--set")
    .replace(/^--([a-z-]+)(?=:)/, (flag, name) => named(name) ?? flag)
    .replace(/--([a-z-]+)(?: (?!names|reads)(\w+))?/g, (flag, name, value) => named(name, value) ?? flag);
}
