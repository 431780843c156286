import { findEngine } from "@symatpg/atpg";
import type { Engine, Verdict } from "@symatpg/circuit";
import { COMPARISON_FORMS, compare, networkOf } from "@symatpg/compare";
import fc from "fast-check";
import { expect, test } from "vitest";
import { example, smallCircuits } from "./support/circuits.ts";
import { respond } from "./support/respond.ts";

const circuit = example("kinoshita-fig1");
const dalg = findEngine("dalg");
const always = (name: string, verdict: Verdict): Engine => ({
  name,
  prepare: () => ({ generate: () => verdict }),
});

test("each engine gets the same faults, and its totals are those of its rows", async () => {
  const { results, disagreements, stopped } = await compare(circuit, { engines: ["bdd", dalg] });
  expect([disagreements, stopped]).toEqual([[], null]);
  for (const run of results) {
    expect(run).toMatchObject({ detected: circuit.faults.length - 3, redundant: 3, unknown: 0 });
    expect(run.faults.map(({ fault }) => fault)).toEqual(circuit.faults);
  }
  expect(results.map(({ engine, nodes, decisions }) => [engine, nodes !== null, decisions !== null])).toEqual(
    [
      ["bdd", true, false],
      ["dalg", false, true],
    ],
  );
});

test("dropping spares searches and changes no verdict", async () => {
  const [plain, dropping] = await Promise.all(
    [false, true].map((drop) => compare(circuit, { engines: [dalg], drop })),
  );
  const rows = [plain, dropping].map(({ results }) => results[0].faults);
  expect(rows[1].map(({ status }) => status)).toEqual(rows[0].map(({ status }) => status));
  expect(rows.map((faults) => faults.some(({ reason }) => reason === "dropped"))).toEqual([false, true]);
});

test("a false claim of redundancy and a false cube are disagreements, even with no other engine", async () => {
  const faults = ["A/0", "H/1"];
  const found = async (engine: Engine) =>
    (await compare(circuit, { engines: [engine], faults })).disagreements;
  expect(await found(always("lazy", { status: "redundant" }))).toMatchObject([
    { fault: "A/0", kind: "verdicts", engines: ["lazy"] },
  ]);
  expect(await found(always("hopeful", { status: "detected", cube: "110-" }))).toMatchObject([
    { fault: "A/0", kind: "cube" },
    { fault: "H/1", kind: "cube" },
  ]);
  await expect(found(always("short", { status: "detected", cube: "1" }))).rejects.toThrow(
    /"short" failed on .*4 char/,
  );
});

test("giving up is no disagreement, and faults that a timeout skipped are not aborts", async () => {
  const alu = example("sn54181");
  const tight = await compare(alu, {
    engines: [dalg, findEngine("bdd")],
    backtracks: 0,
    nodes: 10,
    sample: 40,
  });
  expect([tight.disagreements, tight.stopped]).toEqual([[], null]);
  expect(new Set(tight.results[1].faults.map(({ reason }) => reason))).toContain("nodes");
  const late = await compare(circuit, { engines: [dalg], timeout: 0 });
  expect(late).toMatchObject({
    stopped: "timeout",
    results: [{ unknown: circuit.faults.length, aborted: 0 }],
  });
});

test("a name cannot break a table", async () => {
  const engine = { ...dalg, name: "a_b|c,&" };
  const comparison = await compare(circuit, { engines: [engine], collapse: true });
  const text = (form: keyof typeof COMPARISON_FORMS) =>
    [...COMPARISON_FORMS[form].write(comparison)].join("");
  expect(text("markdown")).toContain("| a\\_b\\|c,& |");
  expect(text("latex")).toContain("& a\\_b\\textbar{}c,\\& &");
  expect(text("csv")).toContain(',"a_b|c,&",');
  expect(JSON.parse(text("json"))).toEqual({ format: 1, ...comparison });
});

test("the plain network and its fault sites respond as the circuit does", () => {
  fc.assert(
    fc.property(smallCircuits, fc.nat(), (odd, bits) => {
      const vector = odd.inputs.map((_, k) => (bits >> k) & 1);
      const { gates, outputs, faults } = networkOf(odd);
      faults.forEach(({ net, value, branch }, fault) => {
        const values: number[] = [];
        for (const [gate, { type, inputs }] of gates.entries()) {
          const isStuck = (pin: number) =>
            branch !== null && "gate" in branch && branch.gate === gate && branch.pin === pin;
          const ones = inputs.filter((input, pin) => (isStuck(pin) ? value : values[input])).length;
          const plain = /^(N?AND|1)$/.test(type)
            ? ones === inputs.length
            : type[0] === "X"
              ? ones % 2
              : ones > 0;
          const driven = type === "INPUT" ? vector[gate] : Number(plain) ^ Number(/^X?N/.test(type));
          values.push(gate === net && branch === null ? value : driven);
        }
        const columns = branch !== null && "columns" in branch ? branch.columns : [];
        const response = outputs.map((output, column) => (columns.includes(column) ? value : values[output]));
        expect(response.join("")).toBe(respond(odd, vector.join(""), fault));
      });
    }),
    { seed: 1, numRuns: 30 },
  );
});
