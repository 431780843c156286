// Checks that each package imports only what the architecture allows. Usage: check-layers.mjs [PACKAGES_DIR]
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join, posix, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { transformSync } from "esbuild";

const GROUND = ["bdd", "circuit", "jobs", "report"];
const TOOLS = ["formats", "generators", "logic", "simulation", "sat", "structural", "symbolic"];
const BELOW_TOPICS = [...GROUND, ...TOOLS];

/** The other topics that each topic may use. */
const TOPICS = {
  kbounded: [],
  atpg: ["kbounded"],
  counting: ["atpg"],
  proof: ["atpg"],
  compare: ["atpg", "proof"],
  paths: ["atpg"],
  minimum: ["atpg", "kbounded"],
  multiple: ["atpg", "kbounded", "minimum"],
  diagnosis: ["atpg"],
  sequence: ["diagnosis"],
  transistor: [],
};
const BELOW_FRONT = [...BELOW_TOPICS, ...Object.keys(TOPICS)];

/** What each package may import. Each names only packages listed before it, so there is no cycle. */
const LAYERS = {
  bdd: [],
  circuit: [],
  jobs: ["bdd", "circuit"],
  report: ["circuit", "jobs"],
  formats: ["circuit", "jobs"],
  generators: ["circuit", "jobs"],
  logic: ["bdd", "circuit", "jobs"],
  simulation: ["circuit", "jobs", "logic"],
  sat: ["circuit", "jobs", "logic"],
  structural: ["circuit", "jobs", "logic"],
  symbolic: ["bdd", "circuit", "jobs", "logic"],
  ...Object.fromEntries(Object.entries(TOPICS).map(([name, others]) => [name, [...BELOW_TOPICS, ...others]])),
  page: BELOW_FRONT,
  symatpg: [...BELOW_FRONT, "page"],
  cli: [...BELOW_FRONT, "page"],
};

/** The sources that may touch files, the terminal, threads or `process`. */
const HOSTED =
  /^(cli\/|jobs\/src\/(host|option-checks|pool|thread)\b|bdd\/src\/manager\b|symatpg\/src\/worker\b|page\/src\/load\b)/;

const IMPORT = /(?:\bfrom|\bimport)\s*\(?\s*"([^"\s]+)"/g;
const HOST_GLOBAL = /\b(process|console)\.\w/;

const packages = process.argv[2] ?? fileURLToPath(new URL("../packages", import.meta.url));

function* checkTable() {
  const above = new Set();
  for (const [name, allowed] of Object.entries(LAYERS)) {
    for (const other of allowed) if (!above.has(other)) yield `${name} names ${other}, which is not above it`;
    above.add(name);
  }
}

function* checkPackage(name) {
  if (!Object.hasOwn(LAYERS, name)) return yield `${name} is not in the table of layers`;
  for (const entry of readdirSync(join(packages, name, "src"), { recursive: true })) {
    if (entry.endsWith(".ts")) yield* checkSource(name, posix.join(name, "src", ...entry.split(sep)));
  }
}

function* checkSource(name, file) {
  const source = readFileSync(join(packages, file), "utf8");
  const isHosted = HOSTED.test(file);
  for (const [, specifier] of source.matchAll(IMPORT)) {
    if (!mayImport(name, file, specifier, isHosted)) yield `${file} may not import ${specifier}`;
  }
  const code = transformSync(source, { loader: "ts", minifyWhitespace: true }).code;
  const global = HOST_GLOBAL.exec(code);
  if (global !== null && !isHosted) yield `${file} may not use ${global[1]}`;
}

function mayImport(name, file, specifier, isHosted) {
  if (specifier.startsWith("@symatpg/")) return LAYERS[name].includes(specifier.slice("@symatpg/".length));
  if (isBuiltin(specifier)) return isHosted;
  if (!specifier.startsWith(".")) return true;
  const target = posix.join(posix.dirname(file), specifier);
  return target.startsWith(`${name}/`) || target === "../package.json";
}

const names = readdirSync(packages).filter((name) => existsSync(join(packages, name, "src")));
const breaches = [...checkTable(), ...names.flatMap((name) => [...checkPackage(name)])];
for (const breach of breaches) console.error(breach);
process.exitCode = breaches.length > 0 ? 1 : 0;
