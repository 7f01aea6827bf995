"use strict";
// Talks to the imp executable. Nothing here needs VS Code, so it can be tested without it.
const { execFile, spawn } = require("node:child_process");
const { createServer } = require("node:net");

/** The errors and warnings in what `imp check FILE` wrote. Lines and columns count from 1, columns in code points. */
function parseProblems(text, file) {
  const problems = [];
  for (const line of text.split("\n")) {
    const head = line.startsWith(file) && /^(?::(\d+):(\d+))?: (\w+): (.*)/.exec(line.slice(file.length));
    const last = problems.at(-1);
    if (head) {
      problems.push({
        line: Number(head[1] ?? 1),
        column: Number(head[2] ?? 1),
        width: 1,
        kind: head[3],
        message: head[4],
      });
    } else if (last && /^ +\| +\^+$/.test(line)) {
      last.width = line.length - line.indexOf("^");
    } else if (last && line.startsWith("  hint: ")) {
      last.message += `\n${line.trim()}`;
    }
  }
  return problems;
}

function check(imp, file) {
  return new Promise((resolve, reject) => {
    execFile(imp, ["check", file], (error, _, stderr) => {
      const problems = parseProblems(stderr, file);
      if (error && !problems.length) reject(new Error(stderr.trim() || error.message));
      else resolve(problems);
    });
  });
}

function freePort() {
  return new Promise((resolve, reject) => {
    const server = createServer().on("error", reject);
    server.listen(0, "127.0.0.1", () => {
      const { port } = server.address();
      server.close(() => resolve(port));
    });
  });
}

/** Starts a program under `--dap`, and gives its process and port once it is listening. */
async function startDebuggee(imp, program, options, onOutput) {
  const port = await freePort();
  const child = spawn(imp, [`--dap=127.0.0.1:${port}`, ...options, program], { stdio: ["ignore", "pipe", "pipe"] });
  child.stdout.setEncoding("utf8").on("data", onOutput);
  return new Promise((resolve, reject) => {
    let messages = "";
    child.on("error", reject).on("close", () => reject(new Error(messages)));
    child.stderr.setEncoding("utf8").on("data", (text) => {
      messages += text;
      onOutput(text);
      if (messages.includes(`127.0.0.1:${port}`)) resolve({ child, port });
    });
  });
}

module.exports = { check, startDebuggee };
