// The parts of `atpg` that only circuits too hard or too large for a test would reach.

import { lineOf, stuckValueOf } from "@symatpg/circuit";
import { generate } from "@symatpg/generators";
import { Simulator } from "@symatpg/simulation";
import { podemEngine } from "@symatpg/structural";
import { expect, onTestFinished, test, vi } from "vitest";
import { oddCircuit } from "../../../test/support/circuits.ts";
import { exposingVectors } from "../../../test/support/respond.ts";
import { Limits } from "../../jobs/src/limits.ts";
import { Overdue, Pacer } from "../../jobs/src/pacer.ts";
import { Answerer } from "../src/query-job.ts";
import { fillings, settingVectors } from "./atpg-support.ts";

test("SAT finds a launch or a test within a cube exactly when there is one", async () => {
  const circuit = oddCircuit(3, 4, 10);
  const answerer = new Answerer(circuit, podemEngine);
  const within = "-1-0";
  for (const fault of circuit.faults.keys()) {
    for (const isLaunch of [false, true]) {
      const all = isLaunch
        ? settingVectors(circuit, lineOf(fault), stuckValueOf(fault))
        : exposingVectors(circuit, fault);
      const wanted = all.filter((vector) => fillings(within).includes(vector));
      const verdict = await answerer.answer({ fault, isLaunch, within }, {});
      expect(verdict.status).toBe(wanted.length > 0 ? "detected" : "redundant");
      if (verdict.status === "detected")
        expect(wanted).toEqual(expect.arrayContaining(fillings(verdict.cube)));
    }
  }
});

test("a simulation that outlasts a stopped job is dropped", async () => {
  vi.useFakeTimers({ toFake: ["Date"] });
  onTestFinished(() => void vi.useRealTimers());
  function* endless(): Generator<void, never> {
    for (;;) yield void vi.advanceTimersByTime(100);
  }
  await expect(new Pacer(new Limits({ timeout: 1 }, 1)).finish(endless())).rejects.toThrow(Overdue);
});

test("a dropped simulation leaves nothing behind", () => {
  const { netlist, lineTable, faults, inputs } = generate("random", { inputs: 50, gates: 4000, outputs: 2 });
  const patterns = Array.from({ length: 128 }, (_, k) =>
    (BigInt(k + 3) ** 40n).toString(2).slice(1, 1 + inputs.length),
  );
  const [fresh, used] = [0, 1].map(() => new Simulator(netlist, lineTable));
  used.apply(patterns.toReversed());
  expect(used.detectInSteps([...faults.keys()]).next().done).toBe(false);
  for (const simulator of [fresh, used]) simulator.apply(patterns);
  const some = [...faults.keys()].filter((fault) => fault % 7 === 0);
  expect(used.detect(some).join()).toBe(fresh.detect(some).join());
});
