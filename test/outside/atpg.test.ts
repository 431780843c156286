import { readFileSync } from "node:fs";
import { type AtpgResult, atpg } from "@symatpg/atpg";
import { type Circuit, collapseByEquivalence } from "@symatpg/circuit";
import { parseCircuit } from "@symatpg/formats";
import { expect, test } from "vitest";
import { benchmarkPath, referenceRows } from "../support/shared.ts";

const [header, ...rows] = referenceRows("circuits");
const listed = rows.map((row) => {
  const numberIn = (column: string) => Number(row[header.indexOf(column)] || Infinity);
  const mostPatterns = Math.min(numberIn("atalanta_patterns"), Math.floor(1.1 * numberIn("fan_patterns")));
  return { name: row[0], redundant: numberIn("redundant_collapsed"), mostPatterns };
});

const read = (name: string) => parseCircuit(readFileSync(benchmarkPath(name)), { file: `${name}.bench` });

function redundantClasses({ netlist, lineTable }: Circuit, { faults }: AtpgResult): number {
  return collapseByEquivalence(netlist, lineTable).filter((fault) => faults[fault].status === "redundant")
    .length;
}

test.each(listed)(
  "$name has $redundant redundant faults, and none is left unknown",
  async ({ name, redundant }) => {
    const circuit = read(name);
    const result = await atpg(circuit, { effort: "fast" });
    expect([result.stopped, redundantClasses(circuit, result)]).toEqual([null, redundant]);
  },
);

// The ITC-99 circuits take too long for a test. benchmarks/atpg/circuits.ts runs them.
const compared = listed.filter(({ name, mostPatterns }) => mostPatterns < Infinity && !name.startsWith("b"));

test.each(compared)(
  "$name takes at most $mostPatterns patterns",
  async ({ name, redundant, mostPatterns }) => {
    const circuit = read(name);
    const result = await atpg(circuit);
    expect([result.stopped, redundantClasses(circuit, result)]).toEqual([null, redundant]);
    expect(result.patterns.length).toBeLessThanOrEqual(mostPatterns);
  },
);

test.each(["c432", "c1908", "s1423"])("%s has as many detections as its exact counts allow", async (name) => {
  const exact = new Map(referenceRows(name).map(([fault, tests]) => [fault, Math.min(5, Number(tests))]));
  const { faults } = await atpg(read(name), { detections: 5, fill: "none", effort: "fast" });
  expect(faults.filter(({ fault, detections }) => detections !== exact.get(fault))).toEqual([]);
});
