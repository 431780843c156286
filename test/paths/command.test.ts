import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { writeBench } from "@symatpg/formats";
import { generate } from "@symatpg/generators";
import { activatePaths, countPathClasses } from "@symatpg/paths";
import { expect, test } from "vitest";
import { printed, scratchDirectory, symatpg } from "../command-line.ts";
import { example } from "../support/circuits.ts";
import { respond } from "../support/respond.ts";

const FIGURE = "circuits/kinoshita-fig1.bench";

function multiplierFile(bits: number): string {
  const file = join(scratchDirectory(), "multiplier.bench");
  writeFileSync(file, writeBench(generate("multiplier", { bits })));
  return file;
}

test("the JSON of an algorithm has its paths, patterns and coverage, and -o the same patterns", () => {
  const file = join(scratchDirectory(), "patterns.txt");
  const result = JSON.parse(printed(`paths ${FIGURE} --algorithm ta --json -o ${file}`));
  expect(result).toMatchObject({
    format: 1,
    total: "9",
    sensitizable: "5",
    coverage: { faults: 36, detected: 33 },
  });
  expect(result.paths[3]).toMatchObject({
    nets: [..."BDFJL"],
    class: "critical",
    values: [1],
    activating: "1",
  });
  expect(readFileSync(file, "utf8").trim().split("\n")).toEqual(result.patterns);
  expect(JSON.parse(printed(`paths ${FIGURE} --min-length 9 --json`)).paths).toEqual([]);
});

test("counts are decimal strings", () => {
  expect(JSON.parse(printed(`paths ${FIGURE} --count --delay --json`))).toMatchObject({
    total: "9",
    sensitizable: "5",
    critical: "3",
    nonCritical: "1",
    delay: { rising: { testable: "6" }, falling: { testable: "7" } },
  });
});

test("the summaries name classes, vectors, false paths and forms", () => {
  expect(printed(`paths ${FIGURE} --path B,D,F,J,L`)).toMatch(
    /P4 +1-critical +1 +B D F J L\n.*\n {2}1101\n/s,
  );
  expect(printed(`paths ${FIGURE} --class non-critical --all`)).toMatch(
    /^P6\tnon-critical\t0\tA D F H K L\n\n/,
  );
  expect(printed(`paths ${FIGURE} --form enf`)).toContain(
    "L = E[J L] C[F J L]\n  + E[J L] A[D F J L] B[D F J L]\n",
  );
});

test("static sensitization is not offered as the circuit's delay", () => {
  // With a delay of 1 in each gate, z rises 4 after a.
  const slow = "paths test/cases/research/slow-path.v";
  const caveat = "can understate the circuit's delay";
  expect(symatpg(`${slow} --longest 1`).stdout).toMatch(new RegExp(` a z\n.*${caveat}`, "s"));
  for (const flags of ["--delay", "--count --delay"])
    expect(symatpg(`${slow} ${flags}`).stdout).toContain(caveat);
});

test.each([
  ["--algorithm pa", "Name it with --path NETS or --index N"],
  ["--path A,F", 'no path goes from "A" straight to "F". It goes on to "D"'],
  ["--path C,F", 'a path ends at an output, and "F" is none'],
  ["--index 10", "has the paths 1 to 9"],
  ["--input D", 'has no input "D"'],
  ["--count --longest 3", "--longest does not go with --count"],
])("%s is refused", (flags, message) => {
  expect(symatpg(`paths ${FIGURE} ${flags}`)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});

test("too many paths are totalled, but not listed or unfolded, and counted only within bounds", () => {
  const file = multiplierFile(12);
  const { paths } = JSON.parse(printed(`info ${file} --json`));
  const refusal = { status: 2, stdout: "", stderr: expect.stringMatching(`${paths} such paths.*--through`) };
  expect(symatpg(`paths ${file} --json`)).toMatchObject(refusal);
  expect(symatpg(`paths ${file} --form eff`).stderr).toContain("past the limit");
  expect(symatpg("paths circuits/sn54181.bench --form spoof").stderr).toContain("terms");
  const { status, stdout } = symatpg(`paths ${file} --count --timeout 0.5 --json`);
  expect(status).toBe(3);
  expect(JSON.parse(stdout)).toMatchObject({ total: paths, critical: null, stopped: "timeout" });
});

test("the bounds of a count that is stopped hold the true counts", async () => {
  const circuit = generate("multiplier", { bits: 5 });
  const whole = await countPathClasses(circuit, { threads: 1 });
  const controller = new AbortController();
  const part = await countPathClasses(circuit, {
    threads: 1,
    signal: controller.signal,
    onProgress: () => controller.abort(),
  });
  expect(part.stopped).toBe("interrupt");
  for (const name of ["sensitizable", "critical", "nonCritical"] as const) {
    expect(part.bounds[name].least).toBeLessThanOrEqual(whole.bounds[name].least);
    expect(part.bounds[name].most).toBeGreaterThanOrEqual(whole.bounds[name].most);
  }
  expect(part.bounds.nonCritical.least).toBeGreaterThan(0n);
});

test("TA streams the same paths on any number of threads, and an interrupt keeps the first of them", async () => {
  const circuit = generate("multiplier", { bits: 5 });
  const options = { classes: ["sensitizable"], limit: 2 } as const;
  const one = await activatePaths(circuit, { ...options, threads: 1 });
  const two = await activatePaths(circuit, { ...options, threads: 2 });
  expect(two.paths).toEqual(one.paths);
  expect(two.patterns).toEqual(one.patterns);

  const controller = new AbortController();
  const part = await activatePaths(circuit, {
    ...options,
    threads: 1,
    signal: controller.signal,
    onProgress: () => controller.abort(),
  });
  expect(part.stopped).toBe("interrupt");
  expect(part.paths).toEqual(one.paths.slice(0, part.paths.length));
});

test("without memory for BDDs, TA still gives every class, and thins its patterns without losing a fault", async () => {
  const circuit = example("sn54181");
  const { paths, patterns, ...result } = await activatePaths(circuit, { memory: 0.001 });
  expect(result).toMatchObject({
    sensitizable: 543n,
    critical: 258n,
    nonCritical: 128n,
    stopped: "memory",
    thinned: true,
  });
  const vectors = paths.flatMap((path) => path.vectors);
  expect(patterns.length).toBeLessThan(new Set(vectors).size / 4);
  const missedBy = (list: readonly string[]) =>
    circuit.faults.filter((_, fault) =>
      list.every((vector) => respond(circuit, vector, fault) === respond(circuit, vector)),
    );
  expect(missedBy(patterns)).toEqual(result.undetected);
});
