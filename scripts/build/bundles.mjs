// Everything lands flat in dist/, because the engine looks for worker.js beside its own code.
import { isAscii } from "node:buffer";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { build } from "esbuild";

/** Bundles, and returns the paths of the sources that went in. */
async function bundle(options) {
  const { metafile } = await build({
    absWorkingDir: process.cwd(),
    bundle: true,
    platform: "node",
    target: "node20.19",
    format: "esm",
    external: ["piscina", "cadical-wasm"],
    outdir: "dist",
    legalComments: "none",
    metafile: true,
    logLevel: "warning",
    ...options,
  });
  return Object.keys(metafile.inputs);
}

/** The two entries share a chunk, so that a class is the same from both. */
export function bundleLibrary() {
  return bundle({
    entryPoints: ["packages/symatpg/src/index.ts", "packages/symatpg/src/bdd.ts"],
    splitting: true,
  });
}

/**
 * The jobs whose start-up counts most get a worker with nothing else in it. Each is one file, since each further
 * module delays every thread's start.
 */
export async function bundleWorker() {
  const all = await bundle({ entryPoints: ["packages/symatpg/src/worker.ts"] });
  await bundle({ entryPoints: ["packages/symatpg/src/worker-counting.ts"], plugins: [onlyWhatIsUsed] });
  return all;
}

/** The commands that get a script with nothing else in it, their modules, and a run that warms each up. */
const QUICK_COMMANDS = {
  analyze: ["commands/analyze.ts", "circuits/sn54181.bench"],
  atpg: ["commands/atpg/atpg.ts", "circuits/sn54181.bench"],
};

/** cli.js, and the scripts that it runs. Each is one function, in which an `import()` initialises modules on demand. */
export async function bundleCommand() {
  await bundle({ entryPoints: { cli: "packages/cli/src/launch.ts" } });
  const quick = Object.entries(QUICK_COMMANDS).map(([name, [module]]) => {
    const contents = `import { ${name}Command } from "./${module}";
      import { run } from "./run.ts";
      export const main = (args) => run([${name}Command], args);`;
    return bundleScript(`command-${name}`, contents, [onlyWhatIsUsed]);
  });
  const all = bundleScript("command", 'export { main } from "./index.ts";', []);
  return (await Promise.all([all, ...quick])).flat();
}

async function bundleScript(name, contents, plugins) {
  const sources = await bundle({
    stdin: { contents, resolveDir: "packages/cli/src" },
    outdir: undefined,
    outfile: `dist/${name}.js`,
    format: "cjs",
    minifyWhitespace: true,
    lineLimit: 500,
    banner: { js: '(function (module, require, moduleUrl, importModule) { "use strict";' },
    footer: { js: "})" },
    define: { "import.meta.url": "moduleUrl" },
    supported: { "dynamic-import": false },
    plugins: [leanYargs, importedSolver, ...plugins],
  });
  if (!isAscii(readFileSync(`dist/${name}.js`)))
    throw new Error("Escape what is not ASCII in regular expressions.");
  return sources;
}

/** Runs each script once, and has it keep the bytecode that V8 made on the way. */
export function storeBytecode() {
  const quick = Object.entries(QUICK_COMMANDS).map(([name, [, file]]) => [name, file]);
  for (const words of [...quick, ["tests", "circuits/schneider.bench", "--fault", "f/0"]]) {
    execFileSync(process.execPath, ["dist/cli.js", ...words], {
      env: { ...process.env, SYMATPG_STORE_BYTECODE: "1" },
      stdio: ["ignore", "ignore", "inherit"],
    });
  }
}

const LAZY_IMPORT = /const (\{[\w\s,]+\}) = await import\(("(?:@symatpg|\.\.?)\/[^"]+")\);/g;

/**
 * No module of ours does anything as it loads, so one whose exports are not used is left out. For that, each
 * `import()` of our own code becomes a plain import: esbuild would bring the whole package, and fail to initialise it.
 */
const onlyWhatIsUsed = {
  name: "only-what-is-used",
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\.?\/.*\.ts$/ }, ({ path, resolveDir }) => ({
      path: resolve(resolveDir, path),
      sideEffects: false,
    }));
    bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => {
      const source = readFileSync(path, "utf8");
      const imports = Array.from(
        source.matchAll(LAZY_IMPORT),
        ([, names, from]) => `import ${names} from ${from};`,
      );
      return { contents: imports.join("") + source.replace(LAZY_IMPORT, ""), loader: "ts" };
    });
    bundler.onEnd(({ metafile }) => {
      for (const { inputs } of Object.values(metafile?.outputs ?? {})) {
        const imports = Object.keys(inputs).flatMap((input) => metafile.inputs[input].imports);
        const lazy = imports.find(
          ({ kind, path }) => kind !== "import-statement" && path.startsWith("packages/"),
        );
        if (lazy)
          throw new Error(`Import ${lazy.path} plainly, or as "const { name } = await import(...);".`);
      }
    });
  },
};

/** The solver can only be imported, and a script with stored bytecode cannot import, so cli.js does it. */
const importedSolver = {
  name: "imported-solver",
  setup(bundler) {
    bundler.onResolve({ filter: /^cadical-wasm$/ }, ({ path }) => ({ path, namespace: "imported" }));
    bundler.onLoad({ filter: /./, namespace: "imported" }, () => ({
      contents: `export const createModule = async (options) =>
        (await importModule("cadical-wasm")).createModule(options);`,
    }));
  },
};

/** Puts yargs-platform.mjs in the place of yargs's own layer for Node. */
const leanYargs = {
  name: "lean-yargs",
  setup(bundler) {
    bundler.onLoad({ filter: /yargs[\\/]lib[\\/]platform-shims[\\/]esm\.mjs$/ }, () => ({
      contents: readFileSync(new URL("yargs-platform.mjs", import.meta.url)),
    }));
    bundler.onLoad({ filter: /[\\/]string-width[\\/]index\.js$/ }, ({ path }) =>
      // The CommonJS version that the progress bar uses is cheap, and is loaded only on a terminal.
      readFileSync(path, "utf8").includes("export default")
        ? { contents: "export default (text) => text.length;" }
        : undefined,
    );
  },
};
