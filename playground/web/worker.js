// Runs behind TeaVM's runtime. The first message is the compiled core, and each later one a question for it.
const MILLISECONDS_BETWEEN_POSTS = 100;
let core;
let pending = "";
let posted = 0;

function flush() {
  if (pending) postMessage({ printed: pending });
  pending = "";
  posted = performance.now();
}

// The core calls this. The page would have no time left for its buttons if it got each piece by itself.
self.printed = (text) => {
  pending += text;
  if (performance.now() - posted > MILLISECONDS_BETWEEN_POSTS) flush();
};

function answer({ exports }, { question, code, flags, input }) {
  try {
    return question === "keywords"
      ? exports.keywords().split(" ")
      : JSON.parse(exports.ask(question, code, flags, input));
  } catch (failure) {
    const reason = /stack|recursion/i.test(failure?.message)
      ? "the program is nested too deeply for the browser; the imp command can run it"
      : `the page cannot do this: ${failure}`;
    return { error: { kind: "LimitExceeded", reason } };
  }
}

onmessage = async ({ data }) => {
  core ??= TeaVM.wasmGC.load(data.core);
  if (data.core) return;
  const result = await core.then(
    (loaded) => answer(loaded, data),
    (failure) => ({ error: { kind: "Fault", reason: String(failure) } }),
  );
  flush();
  postMessage({ answer: result });
};
