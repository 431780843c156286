// Compiles and runs one benchmark. Usage: npm run bench -- NAME ARGUMENT..., where NAME is such as analyze/speed.
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));
const [name] = process.argv.splice(2, 1);
const source = join(root, `benchmarks/${name}.ts`);
if (!existsSync(source)) {
  console.error(
    "Name a file of benchmarks/ without its .ts, as in: npm run bench -- analyze/speed DIRECTORY",
  );
  process.exit(2);
}

// npm starts a script in the root, but paths are meant from where the user stands.
process.chdir(process.env.INIT_CWD ?? ".");
process.env.SYMATPG = resolve(process.env.SYMATPG ?? join(root, "dist/cli.js"));

/** "symatpg" is the library as it was built, with its workers beside it. */
const builtLibrary = {
  name: "built-library",
  setup(bundler) {
    const path = new URL("index.js", pathToFileURL(process.env.SYMATPG)).href;
    bundler.onResolve({ filter: /^symatpg$/ }, () => ({ path, external: true }));
  },
};

const outfile = join(root, `node_modules/.cache/benchmarks/${name.replaceAll("/", "-")}.mjs`);
await build({
  entryPoints: [source],
  outfile,
  bundle: true,
  format: "esm",
  platform: "node",
  external: ["benchmark", "cadical-wasm", "playwright-core"],
  plugins: [builtLibrary],
});
await import(pathToFileURL(outfile).href);
