// CodeMirror, with IMP's colours and errors. The tab key is left to the browser, so that it can leave the editor.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import {
  bracketMatching,
  HighlightStyle,
  indentOnInput,
  StreamLanguage,
  syntaxHighlighting,
} from "@codemirror/language";
import { linter, lintKeymap } from "@codemirror/lint";
import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";

const optionsChanged = StateEffect.define();
const failed = StateEffect.define();

/** The place of a run-time error, until the next edit. */
const failure = StateField.define({
  create: () => Decoration.none,
  update: (marks, { docChanged, effects }) =>
    effects.find((it) => it.is(failed))?.value ?? (docChanged ? Decoration.none : marks),
  provide: (field) => EditorView.decorations.from(field),
});

/** The changes from one text to another that differs only in white space. They leave every other character, and so the cursor, in its place. */
function respacing(text, laidOut) {
  const [before, after] = [text, laidOut].map((it) => [...it.matchAll(/(\s*)(\S|$)/g)]);
  if (text.replace(/\s/g, "") !== laidOut.replace(/\s/g, "")) return { from: 0, to: text.length, insert: laidOut };
  return before.flatMap(({ index, 1: space }, i) => {
    const insert = after[i]?.[1] ?? "";
    return insert === space ? [] : [{ from: index, to: index + space.length, insert }];
  });
}

/** Whether an edit has taken away most of the text. */
function isRewrite({ changes, startState }) {
  let removed = 0;
  changes.iterChangedRanges((from, to) => (removed += to - from));
  return removed > Math.max(10, startState.doc.length / 2);
}

function language(keywords) {
  return StreamLanguage.define({
    startState: () => ({ closer: "", depth: 0 }),
    token(stream, state) {
      const opener = !state.closer && stream.match(/^(\/\*|\(\*|\{-\s)/);
      if (opener) state.closer = { "/": "*/", "(": "*)", "{": "-}" }[opener[0][0]];
      if (state.closer) {
        if (stream.skipTo(state.closer) && stream.match(state.closer)) state.closer = "";
        else stream.skipToEnd();
        return "comment";
      }
      const startsLine = !stream.string.slice(0, stream.pos).trim();
      if (stream.match(/^\/\/.*/) || (startsLine && stream.match(/^(#|--\s).*/))) return "comment";
      if (stream.match(/^"(\\.|[^"\\])*"?/)) return "string";
      if (stream.match(/^\d+/)) return "number";
      if (stream.match(/^[\p{L}_][\p{L}\p{N}_]*/u)) return keywords.includes(stream.current()) ? "keyword" : null;
      state.depth += { "{": 1, "}": -1 }[stream.next()] ?? 0;
      return null;
    },
    // Where no brace is open, a line starts under the one before.
    indent: ({ depth }, after, { unit }) => (depth > 0 ? (depth - after.startsWith("}")) * unit : null),
    languageData: { indentOnInput: /^\s*}$/, commentTokens: { line: "//" } },
  });
}

export function createEditor(parent, { keywords, check, onEdit }) {
  const view = new EditorView({
    parent,
    extensions: [
      lineNumbers(),
      history(),
      bracketMatching(),
      indentOnInput(),
      language(keywords),
      EditorView.lineWrapping,
      syntaxHighlighting(
        HighlightStyle.define(
          ["keyword", "number", "string", "comment"].map((name) => ({ tag: tags[name], class: `code-${name}` })),
        ),
      ),
      failure,
      // The page takes this key, to run the program.
      keymap.of([{ key: "Mod-Enter", run: () => true }, ...defaultKeymap, ...historyKeymap, ...lintKeymap]),
      linter(
        async () =>
          (await check()).map(({ at: [from, to], kind, message }) => ({
            from,
            to,
            message,
            severity: kind === "warning" ? "warning" : "error",
          })),
        {
          delay: 250,
          needsRefresh: (update) =>
            update.transactions.some((it) => it.effects.some((effect) => effect.is(optionsChanged))),
        },
      ),
      EditorView.updateListener.of((update) => update.docChanged && onEdit(isRewrite(update))),
      EditorView.contentAttributes.of({ "aria-label": "Program" }),
    ],
  });
  const clamped = (offset) => Math.min(offset, view.state.doc.length);
  return {
    text: () => view.state.doc.toString(),
    replace: (insert, [from, to] = [0, Infinity]) =>
      view.dispatch({ changes: { from: clamped(from), to: clamped(to), insert } }),
    layOut: (text) => view.dispatch({ changes: respacing(view.state.doc.toString(), text), scrollIntoView: true }),
    markFailure([from, to] = [0, 0]) {
      const marks = to > from ? [Decoration.mark({ class: "failure" }).range(clamped(from), clamped(to))] : [];
      view.dispatch({
        effects: [failed.of(Decoration.set(marks)), ...marks.map((it) => EditorView.scrollIntoView(it.from))],
      });
    },
    recheck: () => view.dispatch({ effects: optionsChanged.of() }),
    focus: () => view.focus(),
    select([from, to]) {
      view.dispatch({ selection: { anchor: clamped(from), head: clamped(to) }, scrollIntoView: true });
      view.focus();
    },
  };
}
