// The form of options, as flags for the core and as the fragment of a link. What a link holds is only ever given to a control as its value.
const controls = [...document.getElementById("controls").elements].filter((it) => it.name);
const isBox = (control) => control.type === "checkbox";
const chosen = () => controls.filter((it) => (isBox(it) ? it.checked : it.value));

export const input = () => document.getElementById("input").value;

export function flags() {
  return chosen()
    .flatMap((it) => {
      if (it.name === "set")
        return it.value
          .trim()
          .split(/[\s,;]+(?=[^\s,;=]+\s*=)/)
          .map((one) => `--set=${one}`);
      return it.name === "input" ? [] : isBox(it) ? `--${it.name}` : `--${it.name}=${it.value}`;
    })
    .join("\n");
}

export function fragment(more) {
  return `#${new URLSearchParams({ ...Object.fromEntries(chosen().map((it) => [it.name, isBox(it) ? "on" : it.value])), ...more })}`;
}

export function restore(values) {
  for (const control of controls) {
    if (isBox(control)) control.checked = control.name in values;
    else control.value = values[control.name] ?? "";
    if (control.selectedIndex < 0) control.selectedIndex = 0;
  }
  document.getElementById("options").open = chosen().some((it) => it.closest("details"));
}
