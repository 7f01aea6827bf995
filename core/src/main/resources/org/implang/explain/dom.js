// What all the views share. Text from a program or a link only ever becomes a text node, so it cannot become markup.
const byId = (id) => document.getElementById(id);

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** Scrolls a box until a part of it is in view, and never scrolls the page. */
function reveal(box, part) {
  if (!part) return;
  const outer = box.getBoundingClientRect();
  const inner = part.getBoundingClientRect();
  if (inner.top < outer.top || inner.bottom > outer.top + box.clientHeight)
    box.scrollTop += inner.top - outer.top - box.clientHeight / 3;
  if (inner.left < outer.left || Math.min(inner.right, inner.left + box.clientWidth / 2) > outer.left + box.clientWidth)
    box.scrollLeft += inner.left - outer.left - box.clientWidth / 2;
}

/** Gives what to tell the user. */
async function copyAddress() {
  try {
    await navigator.clipboard.writeText(location.href);
    return "the link is copied";
  } catch {
    return "the link is in the address bar";
  }
}

/** Wires a set of buttons, and the keys of the whole page, to the moves through a sequence. Gives a function that updates the buttons. */
function wireMoves(buttons, { position, last, go, signal }) {
  const moves = [() => 0, () => position() - 1, () => position() + 1, () => last];
  const keys = { Home: 0, ArrowLeft: 1, PageUp: 1, ArrowRight: 2, PageDown: 2, End: 3 };
  const move = (which) => go(Math.max(0, Math.min(last, moves[which]())));
  buttons.forEach((id, which) => (byId(id).onclick = () => move(which)));
  const onKey = (event) => {
    const isTyping = event.target.closest?.("select, textarea, input:not([type=range]), [contenteditable]");
    if (!(event.key in keys) || isTyping || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    move(keys[event.key]);
  };
  document.addEventListener("keydown", onKey, { signal });
  // A disabled button would lose the focus.
  return () =>
    buttons.forEach((id, which) => byId(id).setAttribute("aria-disabled", position() === (which < 2 ? 0 : last)));
}
