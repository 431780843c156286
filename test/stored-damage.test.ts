// What is read back is either right or refused.
import { spawn } from "node:child_process";
import { once } from "node:events";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Circuit } from "@symatpg/circuit";
import { type AnalyzeOptions, analysisAsJson, analyze, merge, parseAnalysis } from "@symatpg/counting";
import { parseCircuit } from "@symatpg/formats";
import { parseResult } from "@symatpg/page";
import fc from "fast-check";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { cli, printed, root, scratchDirectory, symatpg } from "./command-line.ts";
import { smallCircuits } from "./support/circuits.ts";
import { exposingVectors } from "./support/respond.ts";

const read = (path: string) => readFileSync(join(root, "test", path), "utf8");
const circuitOf = (name: string) => parseCircuit(read(`cases/research/${name}.bench`));
const stored = parseCircuit(read("stored/1/circuit.bench"));

const countsOf = (circuit: Circuit) =>
  circuit.faults.map((fault) => ({
    fault,
    tests: BigInt(exposingVectors(circuit, circuit.findFault(fault)).length),
  }));

async function resume(circuit: Circuit, text: string, options: AnalyzeOptions = {}) {
  let all = text;
  const append = (more: string) => {
    all += more;
  };
  const { faults } = await analyze(circuit, {
    ...options,
    checkpoint: { name: "log", read: () => all, append },
  });
  return { faults, text: all };
}

describe("a checkpoint", () => {
  test.each(["counted", "exhaustive"])("of format 2 resumes with nothing left to do: %s", async (name) => {
    const text = read(`stored/2/${name}.checkpoint`);
    expect(await resume(stored, text)).toMatchObject({ faults: countsOf(stored), text });
  });

  test("is read after an editor has changed its line ends", async () => {
    const text = `\uFEFF${read("stored/2/counted.checkpoint").replaceAll("\n", " \r\n")}`;
    expect(await resume(stored, text)).toMatchObject({ faults: countsOf(stored), text });
  });

  test("of format 1 is carried on, and opens again", async () => {
    const begun = read("stored/1/exhaustive.checkpoint").split(/^/m).slice(0, 2).join("");
    const { text } = await resume(stored, begun);
    expect(await resume(stored, text)).toMatchObject({ faults: countsOf(stored), text });
  });

  test.each([
    ["journal", "journal-two-jobs", "log:2: another job has written here too"],
    ["journal-other", "journal-edited", /^log:3: this line is damaged: .* not "-3"/],
  ])("of %s is refused: %s", async (netlist, name, message) => {
    await expect(resume(circuitOf(netlist), read(`cases/research/${name}.checkpoint`))).rejects.toThrow(
      message,
    );
  });

  test.each([
    ['{"counted":[["a/0","17",0]]}', "only 16 vectors"],
    ['{"counted":[["a/0","3",0]]}', "but 2 on an earlier line"],
    ['{"counted":[["a/0","2",1.5]]}', "from 0 to 1"],
    ['{"counted":[["a/0","0x2",0]]}', "string of digits"],
    ['{"counted":[["b->f/0","0",0.5]]}', "but probability 0.5"],
    ['{"counted":[["nowhere/0","2",0]]}', "nowhere"],
    ['{"sweep":["z/0"],"inputs":[0,4]}', "its inputs"],
    ['{"sweep":["a/0"],"inputs":[0]}', "another sweep"],
    ['{"of":"a/0","from":0,"to":2,"counts":[3]}', "do not fit the vectors"],
    ['{"of":"a/0","from":0,"to":2,"counts":[1]}', "does not fit the sweep"],
    ["null", "at counted"],
  ])("of format 1 is refused for %s", async (line, cause) => {
    const text = `${read("stored/1/exhaustive.checkpoint")}${line}\n`;
    await expect(resume(stored, text)).rejects.toThrow(
      new RegExp(`^log:5: this line is damaged: .*${cause}`),
    );
  });

  test("is refused if any one digit is changed", async () => {
    const text = read("stored/2/exhaustive.checkpoint");
    for (const { index, 0: digit } of text.matchAll(/[1-8]/g)) {
      const edited = `${text.slice(0, index)}${Number(digit) + 1}${text.slice(index + 1)}`;
      const line = text.slice(0, index).split("\n").length;
      await expect(resume(stored, edited)).rejects.toThrow(`log:${line}: `);
    }
  });

  test("refuses a line of another job, and a line without its checksum", async () => {
    const [own, other] = await Promise.all(
      ["journal", "journal-other"].map((name) => resume(circuitOf(name), "")),
    );
    const [header, line] = own.text.split("\n");
    for (const stranger of [other.text.split("\n")[1], line.replace(/,"check":"\w+"/, "")]) {
      await expect(resume(circuitOf("journal"), `${header}\n${stranger}\n`)).rejects.toThrow(
        /^log:2: .* changed/,
      );
    }
  });
});

describe("a checkpoint's lock", () => {
  const small = (checkpoint: string) => ["analyze", "circuits/schneider.bench", "--checkpoint", checkpoint];

  test("keeps a second job out, also through a link, and ends with a kill", async () => {
    const directory = scratchDirectory();
    const [netlist, checkpoint, link] = ["m.bench", "log", "link"].map((name) => join(directory, name));
    writeFileSync(netlist, printed("generate multiplier --bits 16"));
    symlinkSync(checkpoint, link);
    const words = [cli, "analyze", netlist, "--threads", "1", "--checkpoint", checkpoint];
    const child = spawn(process.execPath, words, { stdio: "ignore" });
    onTestFinished(() => void child.kill("SIGKILL"));
    await vi.waitFor(() => expect(readFileSync(checkpoint, "utf8")).toContain("\n"), { timeout: 60_000 });
    child.kill("SIGSTOP");
    expect(symatpg(small(link))).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(`is in use by process ${child.pid}`),
    });
    child.kill("SIGKILL");
    await once(child, "close");
    writeFileSync(checkpoint, "");
    printed(small(checkpoint));
    expect(existsSync(`${checkpoint}.lock`)).toBe(false);
  });

  test.concurrent.for([
    ["holds while it is renewed", true, 2],
    ["is taken over once it is silent", false, 0],
  ] as const)("of another host %s", async ([, isRenewed, status], { expect, onTestFinished }) => {
    const directory = mkdtempSync(join(tmpdir(), "symatpg-"));
    const checkpoint = join(directory, "log");
    mkdirSync(`${checkpoint}.lock`);
    const renew = () => writeFileSync(`${checkpoint}.lock/7-7@elsewhere`, `${Date.now()}`);
    renew();
    const timer = isRenewed ? setInterval(renew, 100) : undefined;
    onTestFinished(() => {
      clearInterval(timer);
      rmSync(directory, { recursive: true });
    });
    const child = spawn(process.execPath, [cli, ...small(checkpoint)], { cwd: root, stdio: "ignore" });
    expect((await once(child, "close"))[0]).toBe(status);
  });
});

describe("merge", () => {
  const part = (circuit: Circuit, index: number) => analyze(circuit, { shard: { index, count: 2 } });

  test("refuses parts of files whose gates are in different orders", async () => {
    const parts = [await part(circuitOf("swapped-a"), 1), await part(circuitOf("swapped-b"), 2)];
    expect(() => merge(parts, { names: ["p", "q"] })).toThrow(/each fault once: \S+ is in [pq] and in [pq]/);
  });

  test("refuses a part that was changed", async () => {
    const [first, second] = [await part(circuitOf("journal"), 1), await part(circuitOf("journal"), 2)];
    for (const [change, message] of [
      [{ tests: -3n }, /^part 1 of the list: .*faults.0.tests: .* not -3/],
      [{ tests: 7n }, "do not match its checksum"],
      [{ fault: "q/0" }, "do not match its checksum"],
    ] as const) {
      const faults = first.faults.with(0, { ...first.faults[0], ...change });
      expect(() => merge([{ ...first, faults }, second])).toThrow(message);
    }
  });

  test("names the place that no part has", () => {
    const [first, second] = [1, 2].map((k) => JSON.parse(read(`stored/1/shard-${k}.json`)));
    first.faults.splice(5, 1);
    first.shard.places.splice(5, 1);
    expect(() => merge([first, second])).toThrow("none has the fault at place 5");
  });
});

describe("a stored result", () => {
  test("of any job is read back whole, with weights or stopped", async () => {
    const weight = fc.constantFrom(0, 0.1, 1 / 3, 0.5, 1);
    await fc.assert(
      fc.asyncProperty(smallCircuits, weight, fc.boolean(), async (circuit, share, isStopped) => {
        const probabilities = new Map(circuit.inputs.map((name, k) => [name, k % 2 ? share : 0.7]));
        const analysis = await analyze(circuit, { probabilities, timeout: isStopped ? 0 : undefined });
        expect(parseAnalysis([...analysisAsJson(analysis)].join(""))).toEqual(analysis);
        const first = await resume(circuit, "", { probabilities });
        expect(await resume(circuit, first.text, { probabilities })).toEqual(first);
      }),
      { seed: 1, numRuns: 20 },
    );
  });

  test.each([
    ['"tests": "2"', '"tests": "-3"', /^r:10: .*faults.0.tests: .* not "-3"/],
    ['"tests": "2"', '"tests": "17"', /^r:10: .*only 16 vectors/],
    ['"tests": "2"', '"tests": "0"', /^r:10: .*is testable, but has 0 tests/],
    ['"tests": "2"', '"tests": "16"', /^r:10: .*but probability 0.125/],
    ['"tests": "2"', '"tests": null', /^r:10: .*the job was not stopped/],
    ['"testable"', '"redundant"', /^r:10: .*is redundant, but has 2 tests/],
    ["0.125", "-0.375", /^r:10: .*from 0 to 1/],
    ['"a/1"', '"a/0"', /^r:11: .*a\/0 is listed twice/],
    ['"places":[0,1', '"places":[1,1', /^r:8: .*place 1 is out of order/],
    ['"total":48', '"total":47', /^r:8: .*total of 47/],
    ['"seconds": ', '"seconds": -1', /^r:7: .*seconds/],
  ])("is refused if %s becomes %s", (old, changed, message) => {
    const text = read("stored/1/shard-1.json").replace(old, changed);
    expect(() => parseAnalysis(text, { file: "r" })).toThrow(message);
    expect(() => parseResult(text, "r")).toThrow(message);
  });

  test("in which a net has the name of a branch is read", () => {
    const text = read("stored/1/02-analyze.json").replace(/"e\/([01])"/g, '"a->e/$1"');
    expect(parseAnalysis(text).faults).toHaveLength(48);
  });

  test.each([
    ['"detected":2', '"detected":3', /^r:4: .*results.0.detected: it is 3, but the faults list 2/],
    ['"status":"detected"', '"status":"fine"', /^r:4: .*results.0.faults.0.status/],
    ['"aborted":0,"decisions":1', '"aborted":1,"decisions":1', /^r:5: .*results.1.aborted/],
  ])("of compare is refused if %s becomes %s", (old, changed, message) => {
    expect(() => parseResult(read("stored/1/09-compare.json").replace(old, changed), "r")).toThrow(message);
  });
});
