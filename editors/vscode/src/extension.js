"use strict";
const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");
const { start, startProgram, startDebuggee } = require("./imp");
const { openTerminal } = require("./terminal");

const executable = () => vscode.workspace.getConfiguration("imp").get("path");
let client;

async function startClient() {
  await client?.dispose().catch(() => {});
  const server = () =>
    new Promise((resolve, reject) => {
      const child = start(executable(), ["lsp"], "pipe");
      child.on("spawn", () => resolve(child));
      child.on("error", (error) => reject(new Error(`imp did not start; see the setting imp.path. ${error.message}`)));
    });
  client = new LanguageClient("imp", "IMP", server, {
    documentSelector: [{ language: "imp" }],
    // A proof runs the program.
    middleware: {
      provideCodeLenses: (document, token, next) => (vscode.workspace.isTrusted ? next(document, token) : []),
      provideCodeActions: async (document, range, context, token, next) =>
        (await next(document, range, context, token))?.filter(
          (action) => vscode.workspace.isTrusted || !/^imp\.(verify|outline)/.test(action.command?.command ?? ""),
        ),
    },
  });
  // The client shows its own failure.
  await client.start().catch(() => {});
}

/** "Run without debugging" needs no debugger, which would pause the program and slow it down. */
function runPlainly(launch) {
  const terminal = openTerminal();
  const child = startProgram(executable(), launch, terminal.print);
  child.on("error", (error) => terminal.print(`imp did not start; see the setting imp.path. ${error.message}\n`));
  terminal.connect(child);
}

function offerDebugging(subscriptions) {
  const children = new Map();
  subscriptions.push(
    vscode.debug.registerDebugConfigurationProvider("imp", {
      // With no launch.json, F5 debugs the open file.
      resolveDebugConfiguration: (_, given) => ({
        type: "imp",
        request: "launch",
        name: "Debug this program",
        program: "${file}",
        ...given,
      }),
      // To give no configuration tells VS Code to start no session.
      resolveDebugConfigurationWithSubstitutedVariables: (_, given) =>
        given.noDebug && given.request === "launch" ? void runPlainly(given) : given,
    }),
    vscode.debug.registerDebugAdapterDescriptorFactory("imp", {
      async createDebugAdapterDescriptor({ id, configuration }) {
        if (configuration.request === "attach")
          return new vscode.DebugAdapterServer(configuration.port ?? 4711, "127.0.0.1");
        const terminal = openTerminal();
        const { child, port } = await startDebuggee(executable(), configuration, terminal.print);
        terminal.connect(child);
        children.set(id, child);
        return new vscode.DebugAdapterServer(port, "127.0.0.1");
      },
    }),
    vscode.debug.onDidTerminateDebugSession(({ id }) => {
      const child = children.get(id);
      children.delete(id);
      // A program that has ended gets a moment to list its memory.
      setTimeout(() => child?.kill(), 1000);
    }),
  );
}

exports.activate = ({ subscriptions }) => {
  offerDebugging(subscriptions);
  subscriptions.push(
    vscode.workspace.onDidChangeConfiguration((event) => event.affectsConfiguration("imp.path") && startClient()),
    vscode.workspace.onDidGrantWorkspaceTrust(startClient),
  );
  return startClient();
};

exports.deactivate = () => client?.dispose();
