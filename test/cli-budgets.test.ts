// Budgets and signals, judged by statuses and by what is kept.

import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout as delay } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { cli, printed, root, scratchDirectory, symatpg } from "./command-line.ts";

const multiplier = printed("generate multiplier --bits 24");
/** Makes a netlist so long that the command moves to a thread. */
const PADDING = "# -\n".repeat(2 ** 18);

/** The signal is sent as soon as the command listens for it, so that no clock decides the test. */
function signalling(signal: string, args: string): string[] {
  const code = `process.on("newListener", (name) =>
    name === "${signal}" && queueMicrotask(() => process.kill(process.pid, name)))`;
  return [`--import=data:text/javascript,${encodeURIComponent(code)}`, cli, ...args.split(" ")];
}

/** Runs a command that gets a signal while it reads its netlist, which stands for the word FILE. */
function signalled(signal: string, args: string, netlist: string) {
  const words = signalling(signal, args.replace("FILE", scratchFile("netlist.bench", netlist)));
  return spawnSync(process.execPath, words, { cwd: root, encoding: "utf8", maxBuffer: 2 ** 30 });
}

/** The status and the messages of a command whose standard input never ends. */
async function starved(words: readonly string[]) {
  const child = spawn(process.execPath, words);
  onTestFinished(() => void child.kill("SIGKILL"));
  const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, "close")]);
  return [status, stderr];
}

function scratchFile(name: string, content = ""): string {
  const path = join(scratchDirectory(), name);
  writeFileSync(path, content);
  return path;
}

test.each(["SIGTERM", "SIGHUP"])("%s keeps the finished work", (signal) => {
  const out = scratchFile("comparison.json");
  const { status } = signalled(signal, `compare FILE --engine bdd -o ${out}`, multiplier);
  expect([status, JSON.parse(readFileSync(out, "utf8")).stopped]).toEqual([3, "interrupt"]);
});

test("a signal is heard while one BDD is being built", () => {
  const { status, stdout, stderr } = signalled("SIGINT", "tests FILE --fault a11/0 --json", multiplier);
  expect([status, stderr]).toEqual([3, "symatpg: not finished: interrupted.\n"]);
  expect(JSON.parse(stdout)).toMatchObject({ count: null, stopped: "interrupt" });
});

test("a signal or the timeout ends the wait for a netlist", async () => {
  expect(await starved(signalling("SIGINT", "atpg -"))).toEqual([3, "symatpg: not finished: interrupted.\n"]);
  expect(await starved([cli, "atpg", "-", "--timeout", "0.1"])).toEqual([
    3,
    expect.stringMatching(/time ran out/),
  ]);
});

test("a command that moves to a thread gives the same output, warnings and status", () => {
  const netlist = "INPUT(a)\nINPUT(b)\nINPUT(c)\nOUTPUT(y)\ny = AND(a, b)\nz = NOT(c)\n";
  const run = (faults: string) => symatpg(`analyze - --csv --faults ${scratchFile("list", faults)}`, netlist);
  expect(run(`y/0\n${PADDING}`)).toEqual({ ...run("y/0\n"), status: 0 });
  expect(symatpg("info -", `${netlist}x = AND(\n${PADDING}`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("stdin:7"),
  });
});

test("the time for reading counts against the timeout", async () => {
  const child = spawn(process.execPath, [cli, "redundant", "-", "--json", "--timeout", "0.2"]);
  onTestFinished(() => void child.kill("SIGKILL"));
  // A pipe holds less than this, so the command has started when it is written.
  await new Promise((resolve) => child.stdin.write(PADDING.slice(0, 400_000), resolve));
  setTimeout(() => child.stdin.end(readFileSync(join(root, "circuits/schneider.bench"))), 300);
  const [output, [status]] = await Promise.all([text(child.stdout), once(child, "close")]);
  expect([status, JSON.parse(output).stopped]).toEqual([3, "timeout"]);
});

test("a signal cuts a huge output off", async () => {
  // The faults of 600 branches each have the long name of their gate.
  const [gate, inputs] = ["y".repeat(1e5), Array.from({ length: 600 }, (_, k) => `x${k}`)];
  const ports = inputs.map((input) => `INPUT(${input})\nOUTPUT(${input})\n`).join("");
  const file = scratchFile("long.bench", `${ports}OUTPUT(${gate})\n${gate} = XOR(${inputs})\n`);
  const child = spawn(process.execPath, [cli, "atpg", file, "--json"], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  onTestFinished(() => void child.kill("SIGKILL"));
  const closing = once(child, "close");
  let length = 0;
  for await (const chunk of child.stdout) {
    const before = length;
    length += chunk.length;
    if (before < 1e6 && length >= 1e6) child.kill("SIGTERM");
    if (before < 1e7 && length >= 1e7) await delay(1600);
  }
  expect((await closing)[0]).toBe(3);
  expect(length).toBeLessThan(1e8);
});

test("minimum keeps its timeout even without a complete set", () => {
  const netlist = printed("generate random --inputs 32 --gates 15000 --outputs 16");
  const { status, stdout } = symatpg("minimum - --threads 1 --timeout 0.1 --json", netlist);
  expect([status, JSON.parse(stdout)]).toMatchObject([3, { complete: null, stopped: "timeout" }]);
});

test("a job whose faults would not fit says what it needs", () => {
  const { status, stderr } = symatpg("atpg - --memory 64", printed("generate random --gates 200000"));
  expect([status, stderr]).toEqual([3, expect.stringMatching(/faults need --memory \d+ or more/)]);
});

test("a job whose results alone would be late says what it needs", () => {
  const { status, stderr } = symatpg("cmos - --timeout 1", printed("generate random --gates 100000"));
  expect([status, stderr]).toEqual([3, expect.stringMatching(/faults need --timeout \d+ or more/)]);
});

/** Compares an engine whose `generate` has this body. */
function compareOwn(body: string) {
  const engine = scratchFile(
    "own.mjs",
    `export default { name: "own", prepare: () => ({ generate() { ${body} } }) };`,
  );
  return symatpg(
    `compare circuits/schneider.bench --sample 3 --fault-timeout 0.01 --json --engine ${engine}`,
  );
}

test("an answer that comes after the time for a fault is an abort", () => {
  const { stdout } = compareOwn(
    'for (const end = Date.now() + 30; Date.now() < end; ); return { status: "redundant" };',
  );
  expect(JSON.parse(stdout).results[0]).toMatchObject({ redundant: 0, aborted: 3 });
});

test("an engine that exits is bad input", () => {
  const { status, stderr } = compareOwn("process.exit(7);");
  expect([status, stderr]).toEqual([2, expect.stringMatching(/own\.mjs: the engine failed .* status 7/)]);
});

test("analyze --estimate counts nothing, and that is no failure", () => {
  const { faults, stopped } = JSON.parse(
    printed("analyze circuits/schneider.bench --fault f/0 --estimate --json"),
  );
  expect([stopped, faults[0].status, faults[0].tests]).toEqual(["effort", "testable", null]);
  expect(faults[0].probability).toBeCloseTo(1 / 16, 2);
  expect(symatpg("analyze circuits/schneider.bench --estimate --exhaustive").status).toBe(2);
});

test("the long counts of a circuit with 60,000 inputs fit in 256 MB", () => {
  const block = (k: number) =>
    `INPUT(a${k})\nINPUT(b${k})\nINPUT(c${k})\nOUTPUT(y${k})\nt${k} = AND(a${k}, b${k})\ny${k} = OR(t${k}, c${k})\n`;
  const file = scratchFile("wide.bench", Array.from({ length: 20_000 }, (_, k) => block(k)).join(""));
  const words = [cli, "analyze", file, "--threads", "1", "--memory", "256"];
  const { status, stdout } = spawnSync(process.execPath, words, { encoding: "utf8" });
  expect(status).toBe(0);
  expect(stdout).toMatch(/testable +200,000\n/);
  expect(stdout).toMatch(/a2\/1 +\S+ +0\.125\n/);
});
