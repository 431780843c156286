// Compiles each package's AssemblyScript kernel and embeds the binary in a module beside its source.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import compiler from "assemblyscript/package.json" with { type: "json" };

const packages = fileURLToPath(new URL("../packages", import.meta.url));

/** Kernels lay out their own memory, so they are built without AssemblyScript's heap. */
const FLAGS = [
  ..."-O3 --noAssert --runtime stub --use abort= --enable simd --importMemory --debug".split(" "),
  // It warns of SIMD values in any file's exports, though only those of index.ts reach JavaScript.
  ..."--disableWarning 112".split(" "),
];

/** The first line of a generated module. While it is the same, the kernel is not compiled again. */
function stampOf(baseDir) {
  const hash = createHash("sha256").update(`${compiler.version} ${FLAGS}`);
  for (const file of readdirSync(`${baseDir}/assembly`, { recursive: true }).sort()) {
    if (file.endsWith(".ts")) hash.update(file).update(readFileSync(`${baseDir}/assembly/${file}`));
  }
  return `// ${hash.digest("hex")}\n`;
}

for (const name of readdirSync(packages)) {
  const baseDir = `${packages}/${name}`;
  if (!existsSync(`${baseDir}/assembly/index.ts`)) continue;
  const target = `${baseDir}/src/binary.generated.ts`;
  const stamp = stampOf(baseDir);
  if (existsSync(target) && readFileSync(target, "utf8").startsWith(stamp)) continue;
  const { default: asc } = await import("assemblyscript/asc");
  const { error } = await asc.main(
    ["assembly/index.ts", "--baseDir", baseDir, "-o", "kernel.wasm", ...FLAGS],
    {
      stderr: process.stderr,
      writeFile(_file, bytes) {
        const base64 = Buffer.from(bytes).toString("base64");
        writeFileSync(target, `${stamp}export const BINARY: string = "${base64}";\n`);
      },
    },
  );
  if (error) throw error;
}
