import { type Circuit, twoInputGraph } from "@symatpg/circuit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { example, oddCircuit } from "../../../test/support/circuits.ts";
import { exposingVectors } from "../../../test/support/respond.ts";
import { DRAW_SIZE, type Group, type Guidance, GuidedSampler } from "../src/index.ts";

const DRAWS = 8;
const ALONE: Guidance = { spareBits: 0, enough: Infinity, rareChance: 0.3, controls: 4, fillShare: 0 };

function samplerOf({ netlist, lineTable }: Circuit, weights?: number[], bytes = 2 ** 24): GuidedSampler {
  return new GuidedSampler(netlist, lineTable, { weights, seed: 1, bytes, isOutOfTime: () => false });
}

/** Each fault's samples. */
function samplesOf(sampler: GuidedSampler, { faults }: Group): number[][] {
  const samples = faults.map((): number[] => []);
  for (let draw = 0; draw < DRAWS; draw++) {
    const { weights, hits, fills } = sampler.draw(faults) ?? expect.unreachable();
    for (const [k, own] of samples.entries())
      own.push(...weights.map((weight, cube) => (weight * hits[k * DRAW_SIZE + cube]) / fills));
  }
  return samples;
}

test("under any guidance, the samples' mean is the probability that exhaustive simulation gives", () => {
  const guidances = fc.record({
    spareBits: fc.constantFrom(0, 2, 6),
    enough: fc.constantFrom(0.01, 0.3, Infinity),
    rareChance: fc.constantFrom(0, 0.3, 1),
    controls: fc.constantFrom(0, 4),
    fillShare: fc.constantFrom(0, 2),
  });
  const odds = fc.array(fc.constantFrom(0.5, 0.5, 0.5, 0.1, 0.9, 0.3, 0, 1), {
    minLength: 12,
    maxLength: 12,
  });
  let [checked, strayed] = [0, 0];
  fc.assert(
    fc.property(fc.nat(), guidances, odds, (seed, guidance, odds) => {
      const circuit = oddCircuit(seed, 5, 30);
      const weights = odds.slice(0, circuit.inputs.length);
      const chanceOf = (vector: string) =>
        [...vector].reduce((p, bit, k) => p * (bit === "1" ? weights[k] : 1 - weights[k]), 1);
      const sampler = samplerOf(circuit, weights);
      const groups = [...sampler.groupsOf([...circuit.faults.keys()], guidance)];
      expect(groups.flatMap(({ faults }) => faults).sort((a, b) => a - b)).toEqual([
        ...circuit.faults.keys(),
      ]);
      for (const group of groups) {
        const isReady = sampler.aim(group, guidance, seed + checked) === "ready";
        const samples = isReady ? samplesOf(sampler, group) : group.faults.map(() => [0]);
        for (const [k, own] of samples.entries()) {
          const truth = exposingVectors(circuit, group.faults[k]).reduce(
            (sum, test) => sum + chanceOf(test),
            0,
          );
          const mean = own.reduce((sum, sample) => sum + sample) / own.length;
          const error = Math.sqrt(own.reduce((sum, sample) => sum + (sample - mean) ** 2, 0)) / own.length;
          if (truth === 0 || !isReady) expect(mean).toBe(truth);
          else checked++;
          if (Math.abs(mean - truth) > 4 * error + 0.002 * truth) strayed++;
        }
      }
    }),
    { seed: 3, numRuns: 24 },
  );
  expect(checked).toBeGreaterThan(500);
  expect(strayed / checked).toBeLessThan(0.005);
});

test("every test meets the needs of its fault, the enables among them", () => {
  let enables = 0;
  for (let seed = 0; seed < 20; seed++) {
    const circuit = oddCircuit(seed, 5, 40, { cells: false });
    const { nodeCount, operands, isXor } = twoInputGraph(circuit.netlist, circuit.lineTable);
    // Such odds make side inputs rare. The needs that they suggest must hold for all vectors.
    const odds = circuit.inputs.map((_, k) => (k % 2 ? 0.03 : 0.97));
    for (const { faults, needs } of samplerOf(circuit, odds).groupsOf([...circuit.faults.keys()], ALONE)) {
      const choices = needs.flatMap((need) => ("anyOf" in need ? [need.anyOf] : []));
      for (const vector of exposingVectors(circuit, faults[0])) {
        const values = Array.from(`${vector}1`, Number);
        const read = (literal: number) => values[literal >> 1] ^ (literal & 1);
        for (let node = values.length; node < nodeCount; node++) {
          const [a, b] = [read(operands[2 * node]), read(operands[2 * node + 1])];
          values.push(isXor[node] ? a ^ b : a & b);
        }
        expect(choices.every((literals) => literals.some(read))).toBe(true);
        enables += choices.filter(({ length }) => length > 1).length;
      }
    }
  }
  expect(enables).toBeGreaterThan(100);
});

test("a network that does not fit is not drawn", () => {
  const sampler = samplerOf(example("sn54181"), undefined, 1000);
  const [group] = sampler.groupsOf([0], ALONE);
  expect(sampler.aim(group, ALONE, 1)).toBe("too large");
});
