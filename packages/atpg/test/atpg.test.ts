import { type Circuit, type Engine, InputError, lineOf, stuckValueOf } from "@symatpg/circuit";
import { generate } from "@symatpg/generators";
import { podemEngine } from "@symatpg/structural";
import fc from "fast-check";
import { expect, test } from "vitest";
import { example, smallCircuits } from "../../../test/support/circuits.ts";
import { allVectors, exposingVectors } from "../../../test/support/respond.ts";
import { type AtpgResult, atpg } from "../src/atpg.ts";
import type { AtpgOptions } from "../src/options.ts";
import { fillings, settingVectors } from "./atpg-support.ts";

/** Checks a result against gate-by-gate simulation of every vector. */
function check(circuit: Circuit, { patterns, faults, stopped }: AtpgResult, options: AtpgOptions): void {
  const { detections = 1, model, fill } = options;
  expect(stopped).toBe(null);
  expect(faults.map(({ fault }) => fault)).toEqual(options.faults ?? circuit.faults);
  if (fill !== "none") expect(patterns.join("")).not.toContain("-");
  const filled = patterns.map((pattern) => pattern.split(" ").map(fillings));
  for (const record of faults) {
    const fault = circuit.findFault(record.fault);
    const sets = [new Set(exposingVectors(circuit, fault))];
    if (model === "transition")
      sets.unshift(new Set(settingVectors(circuit, lineOf(fault), stuckValueOf(fault))));
    const wanted = Math.min(
      detections,
      sets.reduce((product, { size }) => product * size, 1),
    );
    const found = filled.filter((parts) =>
      parts.every((vectors, k) => vectors.every((vector) => sets[k].has(vector))),
    );
    expect(record).toMatchObject({ status: wanted > 0 ? "detected" : "redundant", detections: wanted });
    expect(found.length).toBeGreaterThanOrEqual(wanted);
  }
  const everyFilling = patterns.flatMap(fillings);
  if (detections > 1) expect(new Set(everyFilling).size).toBe(everyFilling.length);
}

const anyOptions = fc.record({
  engine: fc.constantFrom("auto", "auto", "podem", "sat"),
  effort: fc.constantFrom("fast", "normal"),
  model: fc.constantFrom("stuck-at", "transition"),
  detections: fc.constantFrom(1, 1, 3),
  fill: fc.constantFrom("random", "none", "0", "1"),
  seed: fc.nat(),
});

test("with any options, the patterns detect every fault that has a test, as often as asked", async () => {
  await fc.assert(
    fc.asyncProperty(smallCircuits, anyOptions, async (circuit, options) =>
      check(circuit, await atpg(circuit, options), options),
    ),
    { seed: 1, numRuns: 50 },
  );
});

test("the paper's redundant faults are found, and a list narrows the job", async () => {
  const circuit = example("kinoshita-fig1");
  const redundant = (await atpg(circuit)).faults.filter(({ status }) => status === "redundant");
  expect(redundant.map(({ fault }) => fault).sort()).toEqual(["B->D/1", "F->H/0", "H/1"]);
  const options = { faults: ["H/1", "A/0"], fill: "none" } as const;
  const narrow = await atpg(circuit, options);
  check(circuit, narrow, options);
  expect(narrow.patterns).toHaveLength(1);
});

test("more detections than there are vectors give every vector", async () => {
  const circuit = example("schneider");
  expect((await atpg(circuit, { detections: 200 })).patterns.sort()).toEqual(allVectors(circuit));
});

test("dynamic compaction reaches the minimum of Lee and Harlow's tree", async () => {
  expect((await atpg(example("lee-harlow-tree"))).patterns).toHaveLength(6);
});

test("the user's own engine is used, and is caught if it is wrong", async () => {
  const circuit = example("sn5485");
  const answering = (generate: () => never | object): Engine =>
    ({ name: "mine", prepare: () => ({ generate }) }) as Engine;
  const own = await atpg(circuit, { engine: { ...podemEngine, name: "mine" } });
  expect(own).toMatchObject({
    engine: "mine",
    patterns: (await atpg(circuit, { engine: "podem" })).patterns,
  });

  const lazy = await atpg(circuit, {
    engine: answering(() => ({ status: "unknown", reason: "backtracks" })),
  });
  expect(lazy).toMatchObject({ patterns: [], stopped: "effort" });
  expect(new Set(lazy.faults.map(({ status }) => status))).toEqual(new Set(["unknown"]));

  const zeros = { status: "detected", cube: "0".repeat(circuit.inputs.length) };
  await expect(atpg(circuit, { engine: answering(() => zeros) })).rejects.toThrow(
    /"mine" gave a cube that does not/,
  );
  await expect(atpg(circuit, { engine: answering(() => ({ ...zeros, cube: "0" })) })).rejects.toThrow(
    InputError,
  );
  const podem = await podemEngine.prepare(circuit);
  const denying: Engine = {
    name: "mine",
    prepare: () => ({
      generate: (fault) => (fault % 2 ? { status: "redundant" } : podem.generate(fault, {})),
    }),
  };
  await expect(atpg(circuit, { engine: denying })).rejects.toThrow(/redundant, but it has a test/);
});

test("a search that gives up, or a job that is stopped, never says redundant", async () => {
  const circuit = example("kinoshita-fig1");
  const limited = await atpg(circuit, { engine: "podem", backtracks: 0, faults: ["B->D/1"] });
  expect(limited).toMatchObject({ stopped: "effort", faults: [{ status: "unknown" }] });
  expect(await atpg(circuit, { signal: AbortSignal.abort() })).toMatchObject({
    stopped: "interrupt",
    patterns: [],
  });
  expect((await atpg(circuit, { timeout: 0 })).stopped).toBe("timeout");
  const short = await atpg(generate("adder", { bits: 2000 }), { memory: 1 });
  expect(short.stopped).toBe("memory");
  expect(short.patterns.length).toBeGreaterThan(0);
});

test.each([
  [{ effort: "high" }, /effort must be one of "normal", "fast"/],
  [{ detections: 0 }, /detections must be/],
  [{ backtracks: 1.5 }, /backtracks must be a whole number/],
  [{ fill: 0 }, /fill must be/],
  [{ engine: "podme" }, /"podem"/],
  [{ engine: {} }, /prepare/],
  [{ faults: ["nowhere/0"] }, /no line "nowhere"/],
])("%j is refused", async (options, message) => {
  await expect(atpg(example("schneider"), options as AtpgOptions)).rejects.toThrow(message);
});
