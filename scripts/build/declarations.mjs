import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { posix } from "node:path";

/** Where tsconfig.build.json has the compiler put its declarations. */
const EMITTED = "dist/emitted";
const PUBLISHED = "dist/types";

const FROM_PACKAGE = /^(import|export)( type)? \{([^}]*)\} from "@symatpg\/(\w+)";$/gm;
const INLINE_FROM_PACKAGE = /import\("@symatpg\/(\w+)"\)\.(\w+)/g;
const PASSED_ON = /^export [^;]* from "(\.\.?\/[^"]+)\.ts";$/gm;
const RELATIVE = /"(\.\.?\/[^"]+)\.ts"/g;

/**
 * Publishes the declarations that the library's entries lead to. An import from a package becomes a relative one
 * of the module that declares the name, so that the package's index does not bring its internals along.
 */
export function emitDeclarations() {
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "tsconfig.build.json"], {
    stdio: "inherit",
  });
  const modules = new Set(["symatpg/src/index", "symatpg/src/bdd"]);
  for (const module of modules) {
    const text = withoutPackages(module).replace(RELATIVE, (_, path) => {
      modules.add(resolve(module, path));
      return `"${path}.js"`;
    });
    mkdirSync(posix.dirname(`${PUBLISHED}/${module}`), { recursive: true });
    writeFileSync(`${PUBLISHED}/${module}.d.ts`, text);
  }
  rmSync(EMITTED, { recursive: true });
}

function withoutPackages(module) {
  const pathTo = (owner, name) => `"./${posix.relative(posix.dirname(module), homeOf(owner, name))}.ts"`;
  return read(module)
    .replace(INLINE_FROM_PACKAGE, (_, owner, name) => `import(${pathTo(owner, name)}).${name}`)
    .replace(FROM_PACKAGE, (_, verb, type = "", list, owner) =>
      Array.from(
        list.matchAll(/(?:type )?(\w+)(?: as \w+)?/g),
        ([item, name]) => `${verb}${type} { ${item} } from ${pathTo(owner, name)};`,
      ).join("\n"),
    );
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
