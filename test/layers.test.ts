import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { root, scratchDirectory } from "./command-line.ts";

function checkLayers(name: string, source: string): string {
  const packages = scratchDirectory();
  mkdirSync(join(packages, name, "src"), { recursive: true });
  writeFileSync(join(packages, name, "src/a.ts"), source);
  const { status, stderr } = spawnSync(process.execPath, [join(root, "scripts/check-layers.mjs"), packages]);
  return `${status} ${stderr}`.trim();
}

test.each([
  ["formats", 'import "@symatpg/circuit"; // process.exit', "0"],
  ["bdd", 'import type { A } from "@symatpg/circuit";', "1 bdd/src/a.ts may not import @symatpg/circuit"],
  ["bdd", 'export * from "../../cli/src/b.ts";', "1 bdd/src/a.ts may not import ../../cli/src/b.ts"],
  ["paths", 'await import("node:fs");', "1 paths/src/a.ts may not import node:fs"],
  ["report", "process.exit();", "1 report/src/a.ts may not use process"],
  ["stray", "", "1 stray is not in the table of layers"],
])("in %s, %s", (name, source, verdict) => {
  expect(checkLayers(name, source)).toBe(verdict);
});
