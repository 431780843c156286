// Side files are read whole, no output replaces another file of its command, and no result is lost.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  copyFileSync,
  existsSync,
  linkSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { cli, printed, root, scratchDirectory } from "./command-line.ts";

const CASES = join(root, "test/cases/jobs");

/** A folder with the cases, and a way to run commands there. `before` is for the shell. */
function workspace() {
  const cwd = scratchDirectory();
  for (const name of readdirSync(CASES)) copyFileSync(join(CASES, name), join(cwd, name));
  const env = { ...process.env, TMPDIR: cwd };
  const run = (line: string, before = "") =>
    spawnSync("sh", ["-c", `${before} "$0" "$1" ${line}`, process.execPath, cli], {
      cwd,
      env,
      encoding: "utf8",
    });
  const path = (name: string) => join(cwd, name);
  return { run, path, text: (name: string) => readFileSync(path(name), "utf8") };
}

describe("side files", () => {
  test.each([
    ["analyze k.bench --probabilities prob-first-row.csv --fault y/0 --csv", /^y\/0,testable,2,0.72/m],
    ["analyze k.bench --probabilities prob-columns.csv --fault y/0 --csv", /^y\/0,testable,2,0.72/m],
    ["simulate k.bench --patterns order-comment.txt --save-responses -", /^10\n$/],
    ["simulate k.bench --patterns header-case.csv --save-responses -", /^10\n$/],
    [
      "analyze k.bench --faults pins.fau --csv",
      /\ny\/0,testable,2,.*\na\/0,testable,2,.*\nc->z\/1,testable,2,.*\n$/,
    ],
  ])("%s", (line, output) => {
    expect(workspace().run(line)).toMatchObject({
      status: 0,
      stderr: "",
      stdout: expect.stringMatching(output),
    });
  });

  test("a .fau list gives each pin's count", () => {
    const json = printed(
      "analyze test/cases/chips/pin-faults.bench --faults test/cases/chips/pin-faults.fau --json",
    );
    expect(JSON.parse(json).faults).toMatchObject([
      { fault: "a->U1/1", tests: "0" },
      { fault: "b/0", tests: "1" },
      { fault: "U1/1", tests: "1" },
      { fault: "U2/1", tests: "3" },
    ]);
  });

  test("an empty list is a list of no faults", () => {
    const { run } = workspace();
    expect(run("atpg k.bench --undetected u.flt").status).toBe(0);
    for (const command of ["analyze", "atpg"]) {
      const { status, stdout, stderr } = run(`${command} k.bench --faults u.flt --json`);
      expect([status, JSON.parse(stdout).faults, stderr]).toEqual([
        0,
        [],
        expect.stringContaining("lists no faults"),
      ]);
    }
    expect(run("tests k.bench --faults u.flt")).toMatchObject({ status: 2, stdout: "" });
  });
});

describe("an output", () => {
  test.each([
    "atpg k.bench --faults f -o f",
    "atpg k.bench --faults f --unknown soft",
    "redundant k.bench --faults soft -o hard",
    "analyze k.bench --faults f --checkpoint ./f",
    "analyze k.bench --faults - -o f < f",
    "analyze k.bench --probabilities f -o f",
    "convert k.bench --library f --to blif -o f",
    "sequence k.bench --faults f -o f",
    "compare k.bench --engine ./f -o soft.csv",
    "merge f -o soft",
  ])("does not replace an input: %s", (line) => {
    const { run, path, text } = workspace();
    copyFileSync(path("overwrite-faults.txt"), path("f"));
    symlinkSync("f", path("soft"));
    symlinkSync("f", path("soft.csv"));
    linkSync(path("f"), path("hard"));
    expect(run(line)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("would destroy the input"),
    });
    expect(text("f")).toBe(text("overwrite-faults.txt"));
  });

  test.each([
    "atpg k.bench -o s --undetected s",
    "atpg k.bench -o here/s --unknown ./s",
    "analyze k.bench -o s --checkpoint dangling",
  ])("does not replace another: %s", (line) => {
    const { run, path } = workspace();
    symlinkSync(".", path("here"));
    symlinkSync("s", path("dangling"));
    expect(run(line)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/--\w+ \S+ and --\w+ \S+ name the same/),
    });
    expect(existsSync(path("s"))).toBe(false);
  });

  test("may share a device with another", () => {
    expect(workspace().run("atpg k.bench -o /dev/null --undetected /dev/null").status).toBe(0);
  });
});

describe.runIf(existsSync("/dev/full"))("a result that cannot be written", () => {
  test("leaves the JSON on standard output", () => {
    const { status, stdout, stderr } = workspace().run("analyze k.bench --json -o /dev/full");
    expect([status, JSON.parse(stdout).faults.length]).toEqual([2, 16]);
    const [, copy] = /the disk is full. Its content is in (.*)\./.exec(stderr) ?? [];
    expect(readFileSync(copy, "utf8")).toMatch(/^fault,status/);
  });

  test("goes to standard output, and the other files are written", () => {
    const { run, text } = workspace();
    const { status, stdout } = run("atpg k.bench -o /dev/full --undetected u");
    expect([status, stdout, text("u")]).toEqual([2, run("atpg k.bench -o -").stdout, ""]);
  });

  test("is whole if the disk fills on the way, and the old file stays", () => {
    const { run, path, text } = workspace();
    run("generate random --gates 9000 -o big.bench");
    writeFileSync(path("big.blif"), "old");
    const { status, stdout } = run("convert big.bench -o big.blif", "trap '' XFSZ; ulimit -f 200;");
    expect([status, text("big.blif")]).toEqual([2, "old"]);
    expect(stdout).toBe(run("convert big.bench --to blif").stdout);
  });
});

test("a huge table is announced, and a signal ends it", async () => {
  const netlist = join(scratchDirectory(), "wide.bench");
  const wires = Array.from({ length: 14_000 }, (_, k) => `INPUT(a${k})\nOUTPUT(a${k})\n`);
  writeFileSync(netlist, wires.join(""));
  const child = spawn(process.execPath, [cli, "analyze", netlist, "--threads", "1", "--csv"]);
  const closed = once(child, "close");
  // Each of the 28,000 faults has 2^13999 tests, which is 4,215 digits.
  expect(String(await once(child.stderr, "data"))).toContain("about 119 MB");
  child.kill("SIGTERM");
  let bytes = 0;
  for await (const chunk of child.stdout) bytes += chunk.length;
  expect((await closed)[0]).toBe(3);
  expect(bytes).toBeLessThan(10 ** 7);
});
