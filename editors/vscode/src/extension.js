"use strict";
const vscode = require("vscode");
const { check, startDebuggee } = require("./imp");

const executable = () => vscode.workspace.getConfiguration("imp").get("path");

function diagnostic(document, { line, column, width, kind, message }) {
  const row = Math.min(line, document.lineCount) - 1;
  const start = [...document.lineAt(row).text].slice(0, column - 1).join("").length;
  const { Error, Warning } = vscode.DiagnosticSeverity;
  const range = new vscode.Range(row, start, row, start + width);
  return Object.assign(new vscode.Diagnostic(range, message, kind === "SyntaxError" ? Error : Warning), {
    source: "imp",
  });
}

function watchProblems(subscriptions) {
  const problems = vscode.languages.createDiagnosticCollection("imp");
  let complained = false;
  async function update(document) {
    if (document.languageId !== "imp" || document.uri.scheme !== "file") return;
    try {
      const found = await check(executable(), document.fileName);
      problems.set(
        document.uri,
        found.map((problem) => diagnostic(document, problem)),
      );
    } catch (error) {
      if (!complained)
        vscode.window.showWarningMessage(`imp check did not run; see the setting imp.path. ${error.message}`);
      complained = true;
    }
  }
  const { workspace } = vscode;
  workspace.textDocuments.forEach(update);
  subscriptions.push(
    problems,
    workspace.onDidOpenTextDocument(update),
    workspace.onDidSaveTextDocument(update),
    workspace.onDidCloseTextDocument((document) => problems.delete(document.uri)),
  );
}

function offerDebugging(subscriptions) {
  const output = vscode.window.createOutputChannel("IMP");
  const children = new Map();
  subscriptions.push(
    output,
    vscode.debug.registerDebugConfigurationProvider("imp", {
      // With no launch.json, F5 debugs the open file.
      resolveDebugConfiguration: (_, given) => ({
        type: "imp",
        request: "launch",
        name: "Debug this program",
        program: "${file}",
        ...given,
      }),
    }),
    vscode.debug.registerDebugAdapterDescriptorFactory("imp", {
      async createDebugAdapterDescriptor({ id, configuration }) {
        if (configuration.request === "attach")
          return new vscode.DebugAdapterServer(configuration.port ?? 4711, "127.0.0.1");
        output.show(true);
        const { child, port } = await startDebuggee(
          executable(),
          configuration.program,
          configuration.options ?? [],
          (text) => output.append(text),
        );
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
  watchProblems(subscriptions);
  offerDebugging(subscriptions);
};
