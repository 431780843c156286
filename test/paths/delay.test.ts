// Path-delay tests against two simulators of vector pairs: one of hazards, and one of waveforms in time.
import {
  type Circuit,
  controllingValueOf,
  countPaths,
  faninsOf,
  type Netlist,
  Random,
} from "@symatpg/circuit";
import { activatePaths, countPathClasses } from "@symatpg/paths";
import fc from "fast-check";
import { expect, test } from "vitest";
import { oddCircuit } from "../support/circuits.ts";
import { allVectors } from "../support/respond.ts";
import { fewPathCircuits, type LiteralPath, literalPaths, netValues, primitiveValue } from "./unfolding.ts";

const STATUSES = ["untestable", "non-robust", "robust"];
const TRANSITIONS = ["falling", "rising"] as const;

/** Each net before and after a pair of vectors, and whether it is free of any change between them. */
function simulatePair(netlist: Netlist, first: string, second: string) {
  const [before, after] = [netValues(netlist, first), netValues(netlist, second)];
  const isSteady: boolean[] = [];
  for (const [net, gate] of netlist.gates.entries()) {
    const fanins = [...faninsOf(netlist, net)];
    const isHeld = fanins.some((fanin) => isSteady[fanin] && after[fanin] === controllingValueOf(gate));
    isSteady.push(
      net < netlist.inputCount
        ? before[net] === after[net]
        : isHeld || fanins.every((fanin) => isSteady[fanin]),
    );
  }
  return { before, after, isSteady };
}

/** The place in `STATUSES` of what a pair is for a path of primitive gates, by Lin and Reddy's rules. */
function strengthOf(
  netlist: Netlist,
  { nets, pins }: LiteralPath,
  final: number,
  pair: ReturnType<typeof simulatePair>,
): number {
  const { before, after, isSteady } = pair;
  if (before[nets[0]] === final || after[nets[0]] !== final) return 0;
  let strength = 2;
  for (const [k, onPath] of pins.entries()) {
    const gate = nets[k + 1];
    const controlling = controllingValueOf(netlist.gates[gate]);
    const sides = [...faninsOf(netlist, gate)].filter(
      (_, place) => netlist.pinStart[gate] + place !== onPath,
    );
    if (sides.some((side) => after[side] === controlling)) return 0;
    const mustBeSteady = controlling < 0 || after[nets[k]] === controlling;
    if (mustBeSteady && !sides.every((side) => isSteady[side])) strength = 1;
  }
  return strength;
}

/** Each net's value at each time, with a transport delay on every pin. The inputs change at time 0. */
function waveforms(
  { netlist }: Circuit,
  [first, second]: readonly string[],
  delays: readonly number[],
  end: number,
): number[][] {
  const before = netValues(netlist, first);
  const waves: number[][] = [];
  for (const [net, gate] of netlist.gates.entries()) {
    const fanins = [...faninsOf(netlist, net)];
    const at = (time: number) =>
      primitiveValue(
        gate,
        fanins.map((fanin, k) => waves[fanin][time - delays[netlist.pinStart[net] + k]] ?? before[fanin]),
      );
    waves.push(
      Array.from({ length: end }, (_, time) => (net < netlist.inputCount ? Number(second[net]) : at(time))),
    );
  }
  return waves;
}

test("each transition gets the strongest test that any pair of vectors gives", async () => {
  const totals = [0, 0, 0];
  for (let seed = 0; seed < 60; seed++) {
    const circuit = oddCircuit(seed, 2 + (seed % 3), 6 + (seed % 11), { cells: false });
    const { netlist } = circuit;
    if (countPaths(netlist) > 150n) continue;
    const pairs = allVectors(circuit).flatMap((first) =>
      allVectors(circuit).map((second) => simulatePair(netlist, first, second)),
    );
    const { paths, delay } = await activatePaths(circuit, { delay: true });
    const expected = { rising: { testable: 0n, robust: 0n }, falling: { testable: 0n, robust: 0n } };
    for (const [place, path] of literalPaths(circuit).entries()) {
      for (const [final, transition] of TRANSITIONS.entries()) {
        const best = Math.max(...pairs.map((pair) => strengthOf(netlist, path, final, pair)));
        const { status, vectors: [first, second] = [] } = paths[place][transition] ?? {};
        expect(status).toBe(STATUSES[best]);
        totals[best]++;
        if (best === 0) continue;
        expect(strengthOf(netlist, path, final, simulatePair(netlist, first, second))).toBe(best);
        expected[transition].testable++;
        if (best === 2) expected[transition].robust++;
      }
    }
    expect(delay).toEqual(expected);
    expect((await countPathClasses(circuit, { delay: true })).delay).toEqual(expected);
  }
  expect(Math.min(...totals)).toBeGreaterThan(50);
});

test("under a robust test the output waits for the path, whatever the other delays, in cells too", () =>
  fc.assert(
    fc.asyncProperty(fewPathCircuits, fc.nat(), async (circuit, seed) => {
      const random = new Random(seed);
      const literal = literalPaths(circuit);
      const { paths } = await activatePaths(circuit, { delay: true });
      const robust = paths.flatMap((path, place) =>
        TRANSITIONS.flatMap((name) =>
          path[name]?.status === "robust" ? [{ ...literal[place], pair: path[name].vectors }] : [],
        ),
      );
      for (const { nets, pins, pair } of random.shuffled(robust).slice(0, 12)) {
        const delays = Array.from(
          circuit.netlist.pinNet,
          (_, pin) => random.below(4) + (pins.includes(pin) ? 4 : 0),
        );
        const arrival = pins.reduce((sum, pin) => sum + delays[pin], 0);
        const output = nets[nets.length - 1];
        const [before, after] = pair.map((vector) => netValues(circuit.netlist, vector)[output]);
        expect(after).not.toBe(before);
        expect(waveforms(circuit, pair, delays, arrival)[output]).not.toContain(after);
      }
    }),
    { seed: 1, numRuns: 60, endOnFailure: true },
  ));
