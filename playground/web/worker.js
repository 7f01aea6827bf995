// Runs behind TeaVM's runtime. The first message is the compiled core, and each later one a question for it.
let core;
onmessage = async ({ data }) => {
  core ??= TeaVM.wasmGC.load(data.core);
  if (data.core) return;
  try {
    const { exports } = await core;
    const { question, code, flags, input } = data;
    postMessage({
      answer:
        question === "keywords" ? exports.keywords().split(" ") : JSON.parse(exports.ask(question, code, flags, input)),
    });
  } catch (failure) {
    const message =
      failure instanceof WebAssembly.CompileError
        ? "this browser is too old: it needs WebAssembly with garbage collection"
        : /stack|recursion/i.test(failure?.message)
          ? "the program is nested too deeply for the browser; the imp command can run it"
          : `the page cannot do this: ${failure}`;
    postMessage({ answer: { error: { kind: "LimitExceeded", message } } });
  }
};
