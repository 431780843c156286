import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { cli, printed, scratchDirectory } from "./command-line.ts";

/** A listing of 2^59 vectors, which only the test can end. */
const ENDLESS = "tests - --fault odd/0 --vectors --limit all --json".split(" ");

function start(nodeArguments: readonly string[], input: string) {
  const child = spawn(process.execPath, nodeArguments);
  onTestFinished(() => void child.kill("SIGKILL"));
  child.stdin.end(input);
  return { child, status: once(child, "close").then(([status]) => status), stderr: text(child.stderr) };
}

test("a reader that leaves early ends the command quietly", async () => {
  const { child, status, stderr } = start([cli, ...ENDLESS], printed("generate parity --bits 60"));
  await once(child.stdout, "data");
  child.stdout.destroy();
  expect([await status, await stderr]).toEqual([0, ""]);
});

test("Ctrl-C closes a listing properly", async () => {
  const { child, status } = start([cli, ...ENDLESS], printed("generate parity --bits 60"));
  await once(child.stdout, "readable");
  child.kill("SIGINT");
  const { count, cubes, truncated, stopped } = JSON.parse(await text(child.stdout));
  expect([await status, count, truncated, stopped]).toEqual([3, String(2n ** 59n), true, "interrupt"]);
  expect(cubes).not.toHaveLength(0);
});

test("Ctrl-C ends an analysis with its results", async () => {
  // The signal is sent as soon as the command listens for it, so that no clock decides the test.
  const interrupt = `process.on("newListener", (name) =>
    name === "SIGINT" && queueMicrotask(() => process.kill(process.pid, "SIGINT")))`;
  const preload = `--import=data:text/javascript,${encodeURIComponent(interrupt)}`;
  const file = join(scratchDirectory(), "multiplier.bench");
  writeFileSync(file, printed("generate multiplier --bits 24"));
  const { child, status, stderr } = start([preload, cli, "analyze", file, "--json"], "");
  const { faults, stopped } = JSON.parse(await text(child.stdout));
  expect([await status, stopped]).toEqual([3, "interrupt"]);
  expect(faults[0].fault).toBe("a0/0");
  expect(await stderr).toMatch(/interrupted/);
});
