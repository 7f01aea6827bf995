"use strict";
const assert = require("node:assert/strict");
const { readFileSync } = require("node:fs");
const { test } = require("node:test");
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");

const grammar = new textmate.Registry({
  onigLib: oniguruma
    .loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")))
    .then(() => oniguruma),
  loadGrammar: async () => require("../syntaxes/imp.tmLanguage.json"),
}).loadGrammar("source.imp");

/** Each token that has a scope, as its text and the first two words of the scope. */
async function tokens(line) {
  return (await grammar)
    .tokenizeLine(line, textmate.INITIAL)
    .tokens.filter(({ scopes }) => scopes.length > 1)
    .map(
      ({ startIndex, endIndex, scopes }) =>
        `${line.slice(startIndex, endIndex).trim()} ${scopes.at(-1).split(".", 2).join(".")}`,
    );
}

const cases = {
  "while é2 ≤ 10 {": ["while keyword.control", "é2 variable.other", "≤ keyword.operator", "10 constant.numeric"],
  "function f(&x)": ["function keyword.control", "f entity.name", "& keyword.operator", "x variable.other"],
  "return += 1": ["return variable.other", "+= keyword.operator", "1 constant.numeric"],
  "int[n] iffy;": ["int storage.type", "n variable.other", "iffy variable.other"],
  "print = not True;": ["print variable.other", "= keyword.operator", "not keyword.operator", "True constant.language"],
  'print "//\\n"': [
    "print support.function",
    '" string.quoted',
    "// string.quoted",
    "\\n constant.character",
    '" string.quoted',
  ],
  "--x; -- note": ["-- keyword.operator", "x variable.other", "-- note comment.line"],
  "y--2 // z": ["y variable.other", "-- keyword.operator", "2 constant.numeric", "// z comment.line"],
  "/* if */": ["/* comment.block", "if comment.block", "*/ comment.block"],
};
for (const [line, expected] of Object.entries(cases))
  test(line, async () => assert.deepEqual(await tokens(line), expected));
