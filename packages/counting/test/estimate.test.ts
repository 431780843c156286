import { type Circuit, CircuitBuilder, Gate, InputError, Random } from "@symatpg/circuit";
import { generate } from "@symatpg/generators";
import { Job } from "@symatpg/jobs";
import { expect, test } from "vitest";
import { example } from "../../../test/support/circuits.ts";
import { addGuided, intervalOf, noEvidence } from "../src/estimate/evidence.ts";
import { TIGHT_HITS, WeightedMean, wilsonInterval } from "../src/estimate/intervals.ts";
import { keepReserve } from "../src/estimate/reserve.ts";
import type { FaultAnalysis } from "../src/job/analysis.ts";
import { analyze } from "../src/job/analyze.ts";
import { parseAnalysis } from "../src/text/analysis-reader.ts";
import { analysisAsJson } from "../src/text/analysis-table.ts";

const ESTIMATE = { exact: false, threads: 1 };

/** `eq0` says that two words are equal, and `gt0` that a is the greater. `eq3` and `gt3` look at the bits from 3 up. */
function comparator(bits: number): Circuit {
  const builder = new CircuitBuilder("comparator");
  let equal = builder.input("enable");
  let greater = builder.input("force");
  for (let k = bits - 1; k >= 0; k--) {
    const [a, b] = [builder.input(`a${k}`), builder.input(`b${k}`)];
    const wins = builder.gate(`win${k}`, Gate.And, [equal, a, builder.gate(`nb${k}`, Gate.Not, [b])]);
    greater = builder.gate(`gt${k}`, Gate.Or, [greater, wins]);
    equal = builder.gate(`eq${k}`, Gate.And, [equal, builder.gate(`same${k}`, Gate.Xnor, [a, b])]);
  }
  builder.output(equal);
  builder.output(greater);
  return builder.build();
}

/** Every estimate must be tight, and 93% must hold the truth. */
function expectHonest(faults: readonly FaultAnalysis[], truths: readonly number[]): void {
  const holds = faults.map(({ status, tests, probability, estimate: { low = 0, high = 1 } = {} }, k) => {
    expect({ status, tests }).toEqual({ status: "testable", tests: null });
    expect(probability).toBeGreaterThanOrEqual(low);
    expect(high / low).toBeLessThanOrEqual(2);
    return low <= truths[k] && truths[k] <= high;
  });
  expect(holds.filter(Boolean).length / holds.length).toBeGreaterThanOrEqual(0.93);
}

test("the faults of a comparator have their closed forms, down to 1e-18", async () => {
  const bits = 60;
  const places = Array.from({ length: bits }, (_, k) => k);
  // A bit decides if enable is 1, force is 0, the higher bits are equal, and its own are 1 and 0.
  const decides = places.map((k) => 2 ** -(2 + (bits - 1 - k) + 2));
  const allOthersEqual = places.map(() => 2 ** -(1 + bits));
  const faults = [...places.map((k) => `win${k}/0`), "eq0/0", "same0/0", "same0/1"];
  const analysis = await analyze(comparator(bits), { ...ESTIMATE, faults });
  expectHonest(analysis.faults, [...decides, ...allOthersEqual.slice(0, 3)]);
});

test("weights reach the estimates, and a fault that only they rule out has the probability 0", async () => {
  const circuit = comparator(20);
  const odds = circuit.inputs.map((name) => [name, name.startsWith("a") ? 0.9 : 0.2] as const);
  const probabilities = new Map([...odds, ["force", 0]]);
  const faults = Array.from({ length: 20 }, (_, k) => `win${k}/0`);
  const analysis = await analyze(circuit, { ...ESTIMATE, probabilities, faults: ["force/0", ...faults] });
  const [ruledOut, ...rest] = analysis.faults;
  expect(ruledOut).toMatchObject({ status: "testable", probability: 0, estimate: { low: 0, high: 0 } });
  expectHonest(
    rest,
    faults.map((_, k) => 0.2 * (0.9 * 0.2 + 0.1 * 0.8) ** (19 - k) * 0.9 * 0.8),
  );
});

test("a testable fault has a probability above 0 even if no double can hold the true one", async () => {
  const builder = new CircuitBuilder("wide");
  const inputs = Array.from({ length: 1200 }, (_, k) => builder.input(`x${k}`));
  builder.output(builder.gate("z", Gate.And, inputs));
  const { faults } = await analyze(builder.build(), { ...ESTIMATE, faults: ["z/0"], timeout: 0 });
  expect(faults).toMatchObject([{ status: "testable", estimate: { low: 0 } }]);
  expect(faults[0].probability).toBeGreaterThan(0);
});

test.each([
  ["random logic", generate("random", { inputs: 22, gates: 150, seed: 3 }), 1],
  ["a comparator", comparator(10), 3],
])("the estimates of %s agree with exhaustive simulation", async (_, circuit, threads) => {
  const exact = await analyze(circuit, { exhaustive: true, threads: 1 });
  const analysis = await analyze(circuit, { exact: false, threads });
  const isTestable = (_: unknown, k: number) => exact.faults[k].tests !== 0n;
  expect(analysis.stopped).toBe("effort");
  expect(analysis.faults.filter(({ tests }) => tests !== null)).toEqual(
    exact.faults.filter(({ tests }) => tests === 0n),
  );
  expectHonest(
    analysis.faults.filter(isTestable),
    exact.faults.filter(isTestable).map(({ probability }) => probability ?? 0),
  );
  expect(parseAnalysis([...analysisAsJson(analysis)].join(""))).toEqual(analysis);
});

test("one seed on one thread gives the same estimates, and another seed gives others", async () => {
  const run = async (seed: number) => (await analyze(comparator(30), { ...ESTIMATE, seed })).faults;
  const first = await run(7);
  expect(await run(7)).toEqual(first);
  expect(await run(8)).not.toEqual(first);
});

test("an estimate is not exhaustive", async () => {
  await expect(analyze(example("schneider"), { exact: false, exhaustive: true })).rejects.toThrow(InputError);
});

test("the interval of plain samples is Wilson's", () => {
  // Newcombe, "Two-sided confidence intervals for the single proportion", table 1.
  expect(wilsonInterval(81, 263, 1.96)).toMatchObject({
    low: expect.closeTo(0.2553, 4),
    high: expect.closeTo(0.3662, 4),
  });
  expect(wilsonInterval(0, 20, 1.96)).toMatchObject({ low: 0, high: expect.closeTo(0.1611, 4) });
});

test("skewed weights, taken until they look tight, hold their mean in 95 cases of 100", () => {
  const random = new Random(1);
  // A product of ten factors, each 0.5 or 1.5, in a range where squares underflow.
  const weight = () =>
    Array.from({ length: 10 }).reduce((product: number) => product * (0.5 + random.below(2)), 1e-200);
  const holds = Array.from({ length: 400 }, () => {
    const mean = new WeightedMean();
    while (mean.effectiveHits < TIGHT_HITS) {
      mean.count(32, 32);
      for (let k = 0; k < 32; k++) mean.add(weight());
    }
    const { low = 0, high = 0 } = mean.interval ?? {};
    expect(high / low).toBeLessThanOrEqual(2);
    return low <= 1e-200 && 1e-200 <= high;
  });
  expect(holds.filter(Boolean).length).toBeGreaterThanOrEqual(380);
});

test("a tight interval far below an earlier estimate needs a second stage to bear it out", () => {
  const evidence = noEvidence(0);
  const tight = { probability: 1e-9, vectors: 1, low: 0.8e-9, high: 1.4e-9 };
  addGuided(evidence, { probability: 2e-8, vectors: 1, low: 5e-10, high: 1 });
  addGuided(evidence, tight);
  expect(intervalOf(evidence)).toEqual({ ...tight, high: 2e-8 });
  addGuided(evidence, tight);
  expect(intervalOf(evidence)).toEqual(tight);
});

test("plain hits overrule a guided interval that lies below them", () => {
  const guided = { probability: 1e-9, vectors: 1, low: 0.8e-9, high: 1.4e-9 };
  expect(intervalOf({ ...noEvidence(0), hits: 5, vectors: 1e5, guided })).toEqual(wilsonInterval(5, 1e5));
});

test("a fault whose status is unknown has an interval from 0", () => {
  const { probability, low, high } = intervalOf({ ...noEvidence(0), vectors: 1000 });
  expect([probability, low]).toEqual([0, 0]);
  expect((1 - high) ** 1000).toBeLessThan(0.025);
});

test("counting gets more of the timeout as fewer faults are left, until its time is over", () => {
  const job = new Job({ timeout: 60, threads: 2 });
  const deadline = new Float64Array(1);
  const onProgress = keepReserve(deadline, job, 60);
  const reserves = [0, 95_000, 100_000].map((done) => {
    onProgress({ done, total: 100_000 });
    return (job.alarm.deadline - deadline[0]) / 1000;
  });
  expect(reserves).toEqual([15, 8, 3]);
  deadline[0] = 0;
  onProgress({ done: 1, total: 2 });
  expect(deadline[0]).toBe(0);
});
