import { execFileSync, spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { scratchDirectory } from "../command-line.ts";

/** `PASS` or `FAIL`, from a run of the texts together. */
export function icarus(...texts: string[]): string {
  const cwd = scratchDirectory();
  writeFileSync(join(cwd, "all.v"), texts.join("\n"));
  execFileSync("iverilog", ["-o", "all", "all.v"], { cwd, stdio: "pipe" });
  const { status, stdout } = spawnSync("vvp", ["-n", "all"], { cwd, encoding: "utf8" });
  expect(status === 0, stdout).toBe(stdout.includes("PASS"));
  return /PASS|FAIL/.exec(stdout)?.[0] ?? stdout;
}
