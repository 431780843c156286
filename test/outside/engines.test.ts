// Redundancy against the published totals, Debian's cadical and ABC.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { compare, search } from "@symatpg/compare";
import { parseCircuit } from "@symatpg/formats";
import { redundant } from "@symatpg/proof";
import { SymbolicCircuit } from "@symatpg/symbolic";
import { expect, test } from "vitest";
import { printed, scratchDirectory } from "../command-line.ts";
import { benchmarkPath, referenceRows } from "../support/shared.ts";

const [header, ...rows] = referenceRows("circuits");
const listed = new Map(rows.map((row) => [row[0], Number(row[header.indexOf("redundant_collapsed")])]));
const read = (name: string) => parseCircuit(readFileSync(benchmarkPath(name)), { file: `${name}.bench` });

test.each([...listed])("%s has %i classes of redundant faults", async (name, count) => {
  const { faults, unknown } = await redundant(read(name));
  expect([new Set(faults.map(({ representative }) => representative)).size, unknown]).toEqual([count, []]);
});

test("the engines agree on c1908 and prove its redundant faults", async () => {
  const options = { engines: ["bdd", "dalg", "sat"], collapse: true, drop: true, faultTimeout: Infinity };
  const { results, disagreements } = await compare(read("c1908"), options);
  expect(disagreements).toEqual([]);
  for (const run of results) expect(run).toMatchObject({ redundant: listed.get("c1908"), unknown: 0 });
});

test("the D-algorithm lists the BDD's set for every fault of c17", async () => {
  const circuit = read("c17");
  const model = new SymbolicCircuit(circuit);
  for (const fault of circuit.faults) {
    const { cubes } = await search(circuit, fault, { all: true });
    const union = cubes.reduce((sum, cube) => sum.or(model.manager.cube(cube)), model.manager.zero);
    expect(union.equals(model.testSet(fault))).toBe(true);
  }
});

test.each(["c432", "c7552"])(
  "cadical confirms a redundancy of %s, and its model of another fault is a test",
  async (name) => {
    const circuit = read(name);
    const file = join(scratchDirectory(), "fault.cnf");
    const solve = (fault: string) => {
      printed(["search", benchmarkPath(name), "--fault", fault, "--engine", "sat", "--dimacs", file]);
      return spawnSync("cadical", ["-q", file], { encoding: "utf8" }).stdout;
    };
    const { faults } = await redundant(circuit);
    expect(solve(faults[faults.length >> 1].fault)).toContain("s UNSATISFIABLE");

    const model = solve(circuit.faults[0]).split(/\s+/);
    const inputs = [...readFileSync(file, "utf8").matchAll(/^c input (\d+) (.*)/gm)];
    const ones = inputs.filter(([, variable]) => model.includes(variable)).map(([, , input]) => input);
    const vector = circuit.inputs.map((input) => Number(ones.includes(input))).join("");
    expect(new SymbolicCircuit(circuit).testSet(circuit.faults[0]).evaluate(vector)).toBe(true);
  },
);

test.each(["c432", "c2670", "c7552", "s9234.1"])(
  "ABC finds %s equivalent without its redundancy",
  async (name) => {
    const out = join(scratchDirectory(), "irredundant.bench");
    const { remaining, gatesBefore, gatesAfter } = JSON.parse(
      printed(["redundant", benchmarkPath(name), "--remove", out, "--json"]),
    );
    const abc = spawnSync("berkeley-abc", ["-c", `cec ${benchmarkPath(name)} ${out}`], { encoding: "utf8" });
    expect(abc.stdout).toContain("Networks are equivalent");
    expect(gatesAfter).toBeLessThan(gatesBefore);

    const written = parseCircuit(readFileSync(out), { file: out });
    const { faults } = await redundant(written, { engine: "sat" });
    expect(faults.map(({ fault }) => fault)).toEqual(remaining);
    const constants = Array.from(
      readFileSync(out, "utf8").matchAll(/^(\S+) = (?:gnd|vdd)/gm),
      ([, net]) => net,
    );
    for (const fault of remaining)
      expect([...written.inputs, ...constants]).toContain(fault.replace(/(->.*)?\/[01]$/, ""));
  },
);
