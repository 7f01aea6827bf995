"use strict";
// A terminal for a running program. VS Code hands over raw keys, so this does what a terminal driver would.
const vscode = require("vscode");

/** Shows a terminal. `print` writes to it, and `connect` gives it the process that gets the typed lines. */
function openTerminal() {
  const written = new vscode.EventEmitter();
  // What is printed before the terminal is on screen would be lost.
  let waiting = "";
  let child;
  const line = [];

  function print(text) {
    if (waiting === undefined) written.fire(text.replace(/\r?\n/g, "\r\n"));
    else waiting += text;
  }

  function press(key) {
    if (key === "\x03") {
      child.kill("SIGINT");
    } else if (!child.stdin.writable) {
      return;
    } else if (key === "\x04") {
      child.stdin.end(line.splice(0).join(""));
    } else if (key === "\r" || key === "\n") {
      print("\n");
      child.stdin.write(line.splice(0).join("") + "\n");
    } else if (key === "\x7f") {
      if (line.pop()) print("\b \b");
    } else if (key >= " " || key === "\t") {
      line.push(key);
      print(key);
    }
  }

  const pty = {
    onDidWrite: written.event,
    open() {
      const text = waiting;
      waiting = undefined;
      print(text);
    },
    close: () => child?.kill(),
    // Arrow and function keys come as escape sequences, which are no input.
    handleInput: (keys) => child && !keys.startsWith("\x1b") && [...keys].forEach(press),
  };
  vscode.window.createTerminal({ name: "IMP program", pty }).show();
  return { print, connect: (process) => (child = process) };
}

module.exports = { openTerminal };
