import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { posix } from "node:path";

/** Where tsconfig.build.json has the compiler put its declarations. */
const EMITTED = "dist/emitted";
const PUBLISHED = "dist/types";

const ENTRIES = ["symatpg/src/index", "symatpg/src/bdd"];

const NAMES_FROM = /^(import|export)( type)? \{([^}]*)\} from "([^"]+)";$/gm;
const INLINE_FROM = /import\("([^"]+)"\)\.(\w+)/g;
const PASSED_ON = /^export [^;]* from "(\.\.?\/[^"]+)\.ts";$/gm;
const RELATIVE = /"(\.\.?\/[^"]+)\.ts"/g;
/** A statement begins with its comment. */
const STATEMENT_START =
  /(?<!\*\/\n)^(?=(?:\/\*\*(?:(?!\*\/)[\s\S])*\*\/\n)?(?:export|import|declare|interface|type) )/m;
const COMMENT = /\/\*\*[\s\S]*?\*\/\n?/g;
const LISTED_NAME = /^(?:import|export) (?:(?:type )?\{[^}]*?|\* as )(\w+)(?: \}| from)/;
const DECLARED_NAME = /^(?:export )?(?:declare )?(?:abstract )?\w+ (\w+)/;

/** Publishes the declarations that the library's entries lead to, and no others. */
export function emitDeclarations() {
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "tsconfig.build.json"], {
    stdio: "inherit",
  });
  const modules = new Map();
  /** Without a name, it publishes the whole module. */
  function publish(module, wanted) {
    if (!modules.has(module)) modules.set(module, statementsOf(module));
    for (const statement of modules.get(module)) {
      if (statement.isPublic || (wanted !== undefined && statement.name !== wanted)) continue;
      statement.isPublic = true;
      for (const [home, name] of namesIn(statement.code, module)) publish(home, name);
    }
  }
  for (const entry of ENTRIES) publish(entry);
  for (const [module, statements] of modules) {
    const text = statements.map(({ isPublic, text }) => (isPublic ? text : "")).join("");
    mkdirSync(posix.dirname(`${PUBLISHED}/${module}`), { recursive: true });
    writeFileSync(`${PUBLISHED}/${module}.d.ts`, `${text.replace(RELATIVE, '"$1.js"')}export {};\n`);
  }
  rmSync(EMITTED, { recursive: true });
}

/** Each imported name gets a statement of its own, which leads past a package's index to the module that declares it. */
function statementsOf(module) {
  function pathTo(source, name) {
    const [, owner] = /^@symatpg\/(\w+)$/.exec(source) ?? [];
    if (owner === undefined) return source;
    return `./${posix.relative(posix.dirname(module), homeOf(owner, name))}.ts`;
  }
  return read(module)
    .replace(INLINE_FROM, (_, source, name) => `import("${pathTo(source, name)}").${name}`)
    .replace(NAMES_FROM, (_, verb, type = "", list, source) =>
      Array.from(
        list.matchAll(/(?:type )?(\w+)(?: as \w+)?/g),
        ([item, name]) => `${verb}${type} { ${item} } from "${pathTo(source, name)}";`,
      ).join("\n"),
    )
    .split(STATEMENT_START)
    .map((text) => {
      const code = text.replace(COMMENT, "");
      const [, name] = LISTED_NAME.exec(code) ?? DECLARED_NAME.exec(code) ?? [];
      return { text, code, name, isPublic: false };
    });
}

/** What a statement may refer to, each name with its module. */
function namesIn(code, module) {
  const [, source] = / from "([^"]+)";$/m.exec(code) ?? [];
  const at = (path, name) => {
    if (!path.startsWith(".")) throw new Error(`The public types of ${module} need the package ${path}.`);
    return [resolve(module, path.replace(/\.ts$/, "")), name];
  };
  if (source !== undefined) return [at(source, /\{ (?:type )?(\w+)/.exec(code)?.[1])];
  const inline = Array.from(code.matchAll(INLINE_FROM), ([, path, name]) => at(path, name));
  return [...inline, ...Array.from(new Set(code.match(/\w+/g)), (name) => [module, name])];
}

/** The module, among those that a package's index passes on, that declares `name`. */
function homeOf(owner, name) {
  const declaration = new RegExp(`^export (?:declare )?\\w+ ${name}\\b`, "m");
  const listed = new Set([`${owner}/src/index`]);
  for (const module of listed) {
    if (declaration.test(read(module))) return module;
    for (const [, path] of read(module).matchAll(PASSED_ON)) listed.add(resolve(module, path));
  }
  throw new Error(`The public types need ${name}, which ${owner} does not publish.`);
}

function read(module) {
  return readFileSync(`${EMITTED}/${module}.d.ts`, "utf8");
}

function resolve(module, path) {
  return posix.join(posix.dirname(module), path);
}
