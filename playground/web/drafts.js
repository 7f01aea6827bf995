// What the user has typed, newest first, in the browser's storage: [{id, values}], where the values are those of a link.
const KEY = "imp-playground-drafts-1";
const MOST = 30;

// Stands in for a storage that is turned off or full, until the page is left.
let unsaved;

export function all() {
  try {
    return unsaved ?? JSON.parse(localStorage.getItem(KEY) ?? "[]").filter((it) => typeof it.values.code === "string");
  } catch {
    return [];
  }
}

export const find = (id) => all().find((it) => it.id === id);
export const areAtRisk = () => unsaved !== undefined;

/**
 * Stores an edit, and gives the draft that holds it. That replaces `previous` only if this is still what is stored,
 * so that neither another tab nor an older entry of the history can overwrite newer work.
 */
export function save(values, previous) {
  const isSame = (one, other) => JSON.stringify(one?.values) === JSON.stringify(other?.values);
  const continues = previous && isSame(find(previous.id), previous);
  const draft = { id: continues ? previous.id : `${Date.now()}-${Math.random()}`, values };
  const drafts = [draft, ...all().filter((it) => it.id !== draft.id && !isSame(it, draft))].slice(0, MOST);
  try {
    localStorage.setItem(KEY, JSON.stringify(drafts));
    unsaved = undefined;
  } catch {
    unsaved = drafts;
  }
  return draft;
}
