import { readdirSync, readFileSync } from "node:fs";
import { collapseByEquivalence, Random } from "@symatpg/circuit";
import { analyze } from "@symatpg/counting";
import { parseCircuit } from "@symatpg/formats";
import { expect, test } from "vitest";
import { benchmarkPath, referenceRows, sharedPath } from "../support/shared.ts";

const counted = readdirSync(sharedPath("reference"))
  .filter((file) => /^[cs]\d+\.tsv$/.test(file))
  .map((file) => file.replace(".tsv", ""));

async function countsOf(text: string): Promise<Map<string, string>> {
  const { faults } = await analyze(parseCircuit(text));
  return new Map(faults.map(({ fault, tests }) => [fault, String(tests)]));
}

test.each(counted)("every count of %s equals the reference", async (name) => {
  const counts = await countsOf(readFileSync(benchmarkPath(name), "utf8"));
  const reference = referenceRows(name);
  expect(counts.size).toBe(reference.length);
  expect(reference.filter(([fault, tests]) => counts.get(fault) !== tests)).toEqual([]);
});

test.each(["c432", "c2670", "s1423"])("%s gives the same counts renamed and shuffled", async (name) => {
  const rename = (text: string) =>
    text.replace(/\bG?\d+\b(?!$)/g, (net) => `n${[...net].reverse().join("")}`);
  const lines = readFileSync(benchmarkPath(name), "utf8").split("\n");
  const counts = await countsOf(new Random(7).shuffled(lines.map((line) => rename(`${line} `))).join("\n"));
  const reference = referenceRows(name).filter(([fault]) => !fault.includes("#"));
  expect(reference.filter(([fault, tests]) => counts.get(rename(fault)) !== tests)).toEqual([]);
});

const others = ["c1355", "s713", "s832", "s1238", "s1494", "s9234.1", "s13207.1", "s35932", "s38584.1"];

test.each(others)("%s has the known number of redundant faults", async (name) => {
  const circuit = parseCircuit(readFileSync(benchmarkPath(name)));
  const { faults, stopped } = await analyze(circuit);
  const classes = collapseByEquivalence(circuit.netlist, circuit.lineTable);
  const known = referenceRows("circuits").find(([row]) => row === name)?.[5];
  expect(stopped).toBeNull();
  expect(classes.filter((fault) => faults[fault].tests === 0n)).toHaveLength(Number(known));
});
