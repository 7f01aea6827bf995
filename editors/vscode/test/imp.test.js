"use strict";
const assert = require("node:assert/strict");
const { once } = require("node:events");
const { connect } = require("node:net");
const path = require("node:path");
const { test } = require("node:test");
const { createMessageConnection } = require("vscode-jsonrpc/node");
const { start, startDebuggee } = require("../src/imp");

const root = path.join(__dirname, "../../..");
const imp = path.join(root, "imp");
const program = (name) => path.join(root, "launcher/src/test/programs", name);

test("the server is understood by the client's library", async () => {
  const child = start(imp, ["lsp"], "pipe");
  const connection = createMessageConnection(child.stdout, child.stdin);
  const published = new Promise((resolve) => connection.onNotification("textDocument/publishDiagnostics", resolve));
  connection.listen();
  await connection.sendRequest("initialize", { capabilities: {} });
  await connection.sendNotification("textDocument/didOpen", {
    textDocument: { uri: "untitled:1", version: 1, text: "x = 1\ny = 2;" },
  });
  assert.equal((await published).diagnostics[0].message, "expected `;` after `1`\nhint: add the missing `;`");
  await connection.sendRequest("shutdown");
  await connection.sendNotification("exit");
  assert.deepEqual(await once(child, "exit"), [0, null]);
  connection.dispose();
});

test("a missing executable is reported", () =>
  assert.rejects(
    startDebuggee("no-such-imp", { program: "p.imp" }, () => {}),
    /ENOENT/,
  ));

test("a debuggee listens, and one that does not parse says why", async () => {
  const { child, port } = await startDebuggee(imp, { program: program("arrays.imp") }, () => {});
  const socket = connect(port, "127.0.0.1");
  await once(socket, "connect");
  socket.destroy();
  child.kill("SIGKILL");
  await assert.rejects(
    startDebuggee(imp, { program: program("missing-semicolon.imp") }, () => {}),
    /SyntaxError/,
  );
});
