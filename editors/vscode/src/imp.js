"use strict";
// Talks to the imp executable. Nothing here needs VS Code, so it can be tested without it.
const { createServer } = require("node:net");
// Node's own spawn refuses imp.cmd, and a shell would read the arguments.
const spawn = require("cross-spawn");

/** It starts in the extension's folder, since Windows would look for the executable in an open one first. */
const start = (imp, args, input, cwd = __dirname) => spawn(imp, args, { cwd, stdio: [input, "pipe", "pipe"] });

function freePort() {
  return new Promise((resolve, reject) => {
    const server = createServer().on("error", reject);
    server.listen(0, "127.0.0.1", () => {
      const { port } = server.address();
      server.close(() => resolve(port));
    });
  });
}

/** Starts a program. Its standard input is `input` if there is one, and otherwise stays open. */
function startProgram(imp, { program, options = [], input }, onOutput) {
  const child = start(imp, [...options, program], "pipe", process.cwd());
  child.stdout.setEncoding("utf8").on("data", onOutput);
  child.stderr.setEncoding("utf8").on("data", onOutput);
  // A program may end without reading all that it is given.
  child.stdin.on("error", () => {});
  if (input !== undefined) child.stdin.end(input);
  return child;
}

/** Starts a program under `--dap`, and gives its process and port once it is listening. */
async function startDebuggee(imp, launch, onOutput) {
  const port = await freePort();
  const options = [`--dap=127.0.0.1:${port}`, ...(launch.options ?? [])];
  const child = startProgram(imp, { ...launch, options }, onOutput);
  return new Promise((resolve, reject) => {
    let messages = "";
    child.on("error", reject).on("close", () => reject(new Error(messages)));
    child.stderr.on("data", (text) => {
      messages += text;
      if (messages.includes(`127.0.0.1:${port}`)) resolve({ child, port });
    });
  });
}

module.exports = { start, startProgram, startDebuggee };
