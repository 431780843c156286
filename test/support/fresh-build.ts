// Threads and commands run from dist/, so it is built before any test if a source is newer.
import { execFileSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../..", import.meta.url));

function changedAt(path: string): number {
  return statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

function filesIn(folder: string): string[] {
  if (changedAt(folder) === 0) return [];
  return readdirSync(join(root, folder), { recursive: true, encoding: "utf8" }).map((file) =>
    join(folder, file),
  );
}

export default function buildIfStale(): void {
  const sources = readdirSync(join(root, "packages"))
    .flatMap((name) => [`packages/${name}/src`, `packages/${name}/assembly`])
    .concat("scripts")
    .flatMap(filesIn);
  // The declarations are written last.
  const built = changedAt("dist/types");
  if (sources.some((file) => changedAt(file) > built))
    execFileSync(process.execPath, [join(root, "scripts/build.mjs")], { stdio: "inherit" });
}
