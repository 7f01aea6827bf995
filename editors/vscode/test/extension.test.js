"use strict";
// Drives the extension through a stand-in for the few parts of VS Code's API that it uses.
const assert = require("node:assert/strict");
const { mkdtempSync, writeFileSync } = require("node:fs");
const Module = require("node:module");
const { connect } = require("node:net");
const { tmpdir } = require("node:os");
const path = require("node:path");
const { test } = require("node:test");
const { setTimeout: sleep } = require("node:timers/promises");

const seen = {};
const vscode = {
  EventEmitter: class {
    event = (listener) => (this.fire = listener);
  },
  DebugAdapterServer: class {
    constructor(port) {
      this.port = port;
    }
  },
  window: {
    createTerminal: ({ pty }) => ({
      show() {
        seen.screen = "";
        seen.pty = pty;
        pty.onDidWrite((text) => (seen.screen += text));
        pty.open();
      },
    }),
  },
  workspace: {
    isTrusted: false,
    getConfiguration: () => ({ get: () => path.join(__dirname, "../../../imp") }),
    onDidChangeConfiguration() {},
    onDidGrantWorkspaceTrust() {},
  },
  debug: {
    registerDebugConfigurationProvider: (_, provider) => (seen.provider = provider),
    registerDebugAdapterDescriptorFactory: (_, factory) => (seen.factory = factory),
    onDidTerminateDebugSession() {},
  },
};
class LanguageClient {
  constructor(_id, _name, _server, { middleware }) {
    seen.middleware = middleware;
  }
  async start() {}
}
const load = Module._load;
Module._load = (name, ...rest) =>
  ({ vscode, "vscode-languageclient/node": { LanguageClient } })[name] ?? load(name, ...rest);
const activated = require("../src/extension").activate({ subscriptions: [] });

const program = path.join(mkdtempSync(path.join(tmpdir(), "imp-")), "double.imp");
writeFileSync(program, "read n; m = 2 * n;");
const launch = { request: "launch", program };
const patient = { timeout: 120_000 };

async function shown(text) {
  while (!seen.screen.includes(text)) await sleep(20);
}

test("a run without debugging starts no session, and reads what is typed", patient, async () => {
  const session = seen.provider.resolveDebugConfigurationWithSubstitutedVariables(null, { ...launch, noDebug: true });
  assert.equal(session, undefined);
  seen.pty.handleInput("29\x7f1\r");
  await shown("m = 42\r\n");
});

test("a program under the debugger is given its input", patient, async () => {
  const configuration = { ...launch, input: "4", options: ["--dap.Suspend=false"] };
  const { port } = await seen.factory.createDebugAdapterDescriptor({ id: 1, configuration });
  const socket = connect(port, "127.0.0.1").resume();
  for (const [seq, command] of ["initialize", "attach", "configurationDone"].entries()) {
    const body = JSON.stringify({ seq: seq + 1, type: "request", command, arguments: { adapterID: "imp" } });
    socket.write(`Content-Length: ${body.length}\r\n\r\n${body}`);
  }
  await shown("m = 8\r\n");
  socket.destroy();
  seen.pty.close();
});

test("an untrusted workspace is offered no proof", async () => {
  await activated;
  const actions = [{ title: "fix" }, { title: "prove", command: { command: "imp.verify" } }];
  assert.deepEqual(await seen.middleware.provideCodeActions(0, 0, 0, 0, () => actions), [{ title: "fix" }]);
});
