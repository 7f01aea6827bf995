"use strict";
const assert = require("node:assert/strict");
const { once } = require("node:events");
const { connect } = require("node:net");
const path = require("node:path");
const { test } = require("node:test");
const { check, startDebuggee } = require("../src/imp");

const root = path.join(__dirname, "../../..");
const imp = path.join(root, "imp");
const program = (name) => path.join(root, "launcher/src/test/programs", name);

test("an error comes with its place and its fix", async () => {
  assert.deepEqual(await check(imp, program("missing-semicolon.imp")), [
    { line: 1, column: 6, width: 1, kind: "SyntaxError", message: "expected `;` after `1`\nhint: add the missing `;`" },
  ]);
});

test("a warning covers its expression", async () => {
  const [{ kind, column, width }] = await check(imp, program("impure-not.pure"));
  assert.deepEqual([kind, column, width], ["warning", 10, 19]);
});

test("a missing executable is not taken for a clean file", () => assert.rejects(check("no-such-imp", "p.imp")));

test("a debuggee listens, and one that does not parse says why", async () => {
  const { child, port } = await startDebuggee(imp, program("arrays.imp"), [], () => {});
  const socket = connect(port, "127.0.0.1");
  await once(socket, "connect");
  socket.destroy();
  child.kill("SIGKILL");
  await assert.rejects(
    startDebuggee(imp, program("missing-semicolon.imp"), [], () => {}),
    /SyntaxError/,
  );
});
