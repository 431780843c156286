// Everything lands flat in dist/, because the engine looks for worker.js beside its own code.
import { isAscii } from "node:buffer";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { build } from "esbuild";

/** Bundles, and returns the paths of the sources that went in. */
async function bundle(options) {
  const { metafile } = await build({
    absWorkingDir: process.cwd(),
    bundle: true,
    platform: "node",
    target: "node20.19",
    format: "esm",
    external: ["cadical-wasm"],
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
  await bundle({ entryPoints: ["packages/symatpg/src/worker-counting.ts"] });
  return all;
}

/**
 * cli.js, and the script that it runs, which is one function. The options serve benchmarks/start.ts.
 */
export async function bundleCommand({ outdir = "dist", hasLeanYargs = true } = {}) {
  await bundle({ entryPoints: { cli: "packages/cli/src/launch.ts" }, outdir });
  const sources = await bundle({
    entryPoints: { command: "packages/cli/src/index.ts" },
    outdir,
    format: "cjs",
    minifyWhitespace: true,
    lineLimit: 500,
    banner: { js: '(function (module, require, moduleUrl, importModule) { "use strict";' },
    footer: { js: "})" },
    define: { "import.meta.url": "moduleUrl" },
    supported: { "dynamic-import": false },
    plugins: [importedSolver, ...(hasLeanYargs ? [leanYargs] : [])],
  });
  if (!isAscii(readFileSync(`${outdir}/command.js`)))
    throw new Error("Escape what is not ASCII in regular expressions.");
  return sources;
}

/** Each of these runs adds the functions that it needs to the stored bytecode. */
const WARM_UPS = [
  ["analyze", "circuits/sn54181.bench"],
  ["atpg", "circuits/sn54181.bench"],
  ["tests", "circuits/schneider.bench", "--fault", "f/0"],
];

/** Runs the command, and has it keep the bytecode that V8 made on the way. */
export function storeBytecode(outdir = "dist") {
  for (const words of WARM_UPS) {
    execFileSync(process.execPath, [`${outdir}/cli.js`, ...words], {
      env: { ...process.env, SYMATPG_STORE_BYTECODE: "1" },
      stdio: ["ignore", "ignore", "inherit"],
    });
  }
}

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
