// Puts the editor, the stepper, the examples and the compiled core into one file.
import { buildSync, transformSync } from "esbuild";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";

const here = fileURLToPath(new URL(".", import.meta.url));
const root = join(here, "../..");
const read = (...path) => readFileSync(join(...path), "utf8");
const stepper = (name) => read(root, "core/src/main/resources/org/implang/explain", name);

const examples = ["examples", "examples/proofs", "examples/dialects"].flatMap((folder) =>
  readdirSync(join(root, folder))
    .filter((name) => /\.(imp|pure|txt)$/.test(name))
    .map((file) => {
      const name = file.replace(/\.\w+$/, "");
      const input = join(root, folder, `${name}.in`);
      const dialect = basename(folder) === "dialects" ? name : "";
      return {
        name: dialect ? `the dialect ${name}` : name,
        dialect,
        code: read(root, folder, file),
        input: existsSync(input) ? read(input) : "",
      };
    }),
);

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
  "/*style*/": transformSync(stepper("page.css") + read(here, "playground.css"), { loader: "css", minify: true }).code,
  "<!--stepper-->": stepper("stepper.html"),
  "<!--notices-->": notices.join("\n").replaceAll("&", "&amp;").replaceAll("<", "&lt;"),
  "/*script*/": (stepper("rules.js") + stepper("page.js") + bundle.outputFiles[0].text).replace(
    /<(?=\/script|!--)/gi,
    "\\x3c",
  ),
};
const page = join(here, "../target/playground.html");
writeFileSync(
  page,
  read(here, "playground.html").replace(/\/\*\w+\*\/|<!--\w+-->/g, (mark) => parts[mark]),
);
console.log(page);
