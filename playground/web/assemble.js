// Puts the editor, the stepper, the examples and the compiled core into one file.
import { buildSync, transformSync } from "esbuild";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";

const here = fileURLToPath(new URL(".", import.meta.url));
const root = join(here, "../..");
const read = (...path) => readFileSync(join(...path), "utf8");

/** A comment that holds nothing but the name of one of the stepper's files stands for that file. */
const withStepper = (text) =>
  text.replace(/(?:\/\*|<!--)(\w+\.\w+)(?:\*\/|-->)/g, (_, name) =>
    withStepper(read(root, "core/src/main/resources/org/implang/explain", name)),
  );

const FIRST = "euclid";
const folders = { "": "Programs", choice: "Choice and par", proofs: "Proofs", dialects: "Dialects" };
const examples = Object.entries(folders)
  .flatMap(([folder, group]) =>
    readdirSync(join(root, "examples", folder))
      .filter((file) => /\.(imp|pure|txt)$/.test(file))
      .map((file) => {
        const name = file.replace(/\.\w+$/, "");
        const input = join(root, "examples", folder, `${name}.in`);
        // The dialect is in the text, so it goes when the text does.
        const firstLine = folder === "dialects" ? `// imp: --dialect ${name}\n` : "";
        return {
          name,
          group,
          code: firstLine + read(root, "examples", folder, file),
          input: existsSync(input) ? read(input) : "",
        };
      }),
  )
  .sort((a, b) => (b.name === FIRST) - (a.name === FIRST));

const bundle = buildSync({
  entryPoints: [join(here, "main.js")],
  bundle: true,
  minify: true,
  write: false,
  metafile: true,
  define: {
    EXAMPLES: JSON.stringify(examples),
    WORKER: JSON.stringify(read(here, "../target/wasm/classes.wasm-runtime.js") + "\n" + read(here, "worker.js")),
    CORE: JSON.stringify(
      gzipSync(readFileSync(join(here, "../target/wasm/classes.wasm")), { level: 9 }).toString("base64"),
    ),
  },
});

const packages = new Set(
  Object.keys(bundle.metafile.inputs).flatMap((it) => /node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(it)?.[1] ?? []),
);
const notices = [...packages].sort().map((name) => `${name}\n\n${read(here, "../node_modules", name, "LICENSE")}`);

const parts = {
  "/*style*/": transformSync(withStepper("/*stepper.css*/") + read(here, "playground.css"), {
    loader: "css",
    minify: true,
  }).code,
  "<!--notices-->": notices.join("\n").replaceAll("&", "&amp;").replaceAll("<", "&lt;"),
  "/*script*/": bundle.outputFiles[0].text.replace(/<(?=\/script|!--)/gi, "\\x3c"),
};
const page = join(here, "../target/playground.html");
writeFileSync(
  page,
  withStepper(read(here, "playground.html")).replace(/\/\*\w+\*\/|<!--\w+-->/g, (mark) => parts[mark]),
);
console.log(page);
