import type { Circuit } from "@symatpg/circuit";
import { parseCircuit } from "@symatpg/formats";
import { findRegions } from "@symatpg/logic";
import { DetectionCounter, VECTORS_A_ROW } from "@symatpg/simulation";
import { expect, test } from "vitest";
import { disguisedMultiplier } from "../../../test/support/arithmetic.ts";
import { oddCircuit } from "../../../test/support/circuits.ts";
import { exposingVectors } from "../../../test/support/respond.ts";
import { analyze } from "../src/job/analyze.ts";
import { sweeper } from "../src/job/sweep-job.ts";
import { SweepPlanner } from "../src/job/sweep-planner.ts";
import { SweepQueue } from "../src/job/sweep-queue.ts";
import { SWEEP_TUNING } from "../src/job/sweep-tuning.ts";
import { Tally } from "../src/job/tally.ts";

function partsOf(circuit: Circuit) {
  const { netlist, lineTable: lines } = circuit;
  const regions = findRegions(netlist, lines, circuit.faults.keys());
  const tally = new Tally(
    { whole: regions, cases: [] },
    new Int32Array(circuit.faults.length).fill(1),
    undefined,
  );
  return {
    regions,
    tally,
    faults: regions.flatMap(({ faults }) => faults),
    inputs: [...circuit.inputs.keys()],
    planner: new SweepPlanner(netlist, lines),
    queue: new SweepQueue(circuit, undefined, tally, undefined),
    run: sweeper({ netlist, lines }, () => false),
    simulator: new DetectionCounter(netlist, lines),
  };
}

test("a sweep of terms counts the vectors that expose each fault", () => {
  const circuit = oddCircuit(3, 12, 25);
  const { regions, faults, inputs, planner, run } = partsOf(circuit);
  const plan = planner.byTerms(regions, inputs);
  expect(plan?.program).toBeDefined();
  const { counts } = run({ faults, inputs, program: plan?.program, from: 0, to: 2 ** inputs.length });
  for (let k = 0; k < faults.length; k += 40)
    expect(counts[k]).toBe(exposingVectors(circuit, faults[k]).length);
});

test.each([
  ["a multiplier", disguisedMultiplier(8, 1)],
  ["a multiplier behind multiplexers", disguisedMultiplier(7, 2, true)],
  ...[1, 2, 3, 4].map((seed) => [`odd logic ${seed}`, oddCircuit(seed, 16, 120)] as const),
] as const)("terms and faulty circuits give the same counts over any rows of %s", (_, circuit) => {
  const { regions, faults, inputs, planner, run, simulator } = partsOf(circuit);
  const plan = planner.byTerms(regions, inputs);
  if (plan === undefined) throw new Error("There is no plan.");
  for (const rows of [
    [0, 2 ** inputs.length / VECTORS_A_ROW],
    [3, 22],
    [7, 8],
  ]) {
    const [from, to] = rows.map((row) => row * VECTORS_A_ROW);
    expect(run({ faults, ...plan, from, to }).counts).toEqual(
      simulator.countExhaustive(faults, plan.inputs, { from, to }).counts,
    );
  }
});

test("a resumed sweep goes on by terms from any stride, in its own order of faults and inputs", () => {
  const circuit = disguisedMultiplier(11, 1);
  const { faults, inputs, queue, run, simulator } = partsOf(circuit);
  const sweep = faults.toReversed();
  // A stride that ends within a row, and so much after it that little is left to do.
  const done = [
    { from: 0, to: 128 },
    { from: 2 ** 14, to: 2 ** inputs.length },
  ];
  queue.restore({ sweep, inputs });
  for (const range of done) queue.restore({ of: sweep[0], ...range, counts: sweep.map(() => 0) });
  for (let next = queue.take(); next !== undefined; next = queue.take()) {
    expect(next.task.program).toBeDefined();
    queue.settle(next.sweep, run(next.task));
  }
  expect(queue.stepsLeft).toBe(0);
  expect(queue.takeFinished()[0].counts).toEqual(
    simulator.countExhaustive(sweep, inputs, { from: 128, to: 2 ** 14 }).counts,
  );
});

test("a checkpoint with inputs out of order is resumed to the same counts", async () => {
  const circuit = disguisedMultiplier(11, 1);
  const resume = async (text: string) => {
    const checkpoint = { read: () => text, append: (more: string) => (text += more) };
    const { faults } = await analyze(circuit, { exhaustive: true, checkpoint, threads: 1 });
    return { faults, lines: text.split("\n") };
  };
  const whole = await resume("");
  const { inputs } = whole.lines
    .filter((line) => line.startsWith('{"sweep"'))
    .map((line): { inputs: number[] } => JSON.parse(line))
    .reduce((a, b) => (a.inputs.length > b.inputs.length ? a : b));
  expect(inputs).not.toEqual(inputs.toSorted((a, b) => a - b));
  const strides = whole.lines.flatMap((line, k) => (line.startsWith('{"of"') ? [k] : []));
  expect((await resume(whole.lines.slice(0, strides.at(-2)).join("\n"))).faults).toEqual(whole.faults);
});

test("a sweep is due when the waste in its cone is a share of its cost, unless the caller refuses it", () => {
  const { queue } = partsOf(disguisedMultiplier(15, 1));
  // The first input reaches every output.
  const root = 0;
  const unit = SWEEP_TUNING.firstLook / 4;
  let wasted = 0;
  for (; !queue.startDue(); wasted += unit) queue.charge(root, unit);
  const due = SWEEP_TUNING.dueShare * queue.stepsLeft;
  expect(wasted).toBeGreaterThanOrEqual(due);
  expect(wasted).toBeLessThan(due + unit);

  const refusing = partsOf(disguisedMultiplier(15, 1)).queue;
  refusing.charge(root, 100 * wasted);
  expect(refusing.startDue(queue.stepsLeft / 2)).toBe(false);
});

test("gates that reach no output do not widen a cone", async () => {
  const others = Array.from({ length: 40 }, (_, k) => `x${k + 1}`);
  const text = ["x0", ...others].map((name) => `INPUT(${name})`);
  text.push("OUTPUT(y)", "y = NOT(x0)", `d = AND(y, ${others.join(", ")})`);
  const { faults } = await analyze(parseCircuit(text.join("\n"), { format: "bench" }), { exhaustive: true });
  const testsOf = (name: string) => faults.find(({ fault }) => fault === name)?.tests;
  expect(["y/0", "x0/1", "d/0", "x7/1", "y->d/1"].map(testsOf)).toEqual([2n ** 40n, 2n ** 40n, 0n, 0n, 0n]);
});
