import { type Circuit, isHidden, lineOf } from "@symatpg/circuit";
import type { Analysis, FaultAnalysis } from "@symatpg/counting";
import { analyze } from "@symatpg/counting";
import fc from "fast-check";
import { expect, test } from "vitest";
import { example, oddCircuit, smallCircuits } from "../../../test/support/circuits.ts";
import { allVectors, exposingVectors } from "../../../test/support/respond.ts";
import { FaultList, type Query } from "../src/browser/fault-list.ts";
import { isWithin, parseBound, probabilityText } from "../src/browser/probability.ts";
import { binProbabilities, coverageCurves, ExpectedCoverage } from "../src/detection.ts";
import { coneOf, MOST_PINS } from "../src/drawing/cone.ts";
import { graphOf, partsOf } from "../src/drawing/parts.ts";
import { Values } from "../src/drawing/values.ts";
import { DEFAULT_BUDGET, type DiagramTop, findPaths, findTestSet } from "../src/examine.ts";
import { embeddedJson, markup } from "../src/markup.ts";
import { packCircuit, packFaults, testsOf, unpackCircuit } from "../src/page-data.ts";
import { cactusOf, seriesOf } from "../src/plots/comparison-plots.ts";

const RUNS = { seed: 1, numRuns: 25 };
const ROWS: FaultAnalysis[] = [
  { fault: "n10/0", status: "testable", tests: 3n << 1998n, probability: 0.75 },
  { fault: "n9/0", status: "redundant", tests: 0n, probability: 0 },
  { fault: "n2/1", status: "unknown", tests: null, probability: null },
  { fault: "N3/1", status: "testable", tests: 1n, probability: 0 },
  {
    fault: "x/1",
    status: "testable",
    tests: null,
    probability: 0.5,
    estimate: { vectors: 99, low: 0.25, high: 0.6 },
  },
];
const WIDE: Analysis = {
  circuit: "wide",
  inputs: Array(2000).fill("x"),
  leftOut: [],
  faults: ROWS,
  stopped: null,
  seconds: 0,
};

function asInPage(circuit: Circuit): Circuit {
  return unpackCircuit(JSON.parse(embeddedJson(packCircuit(circuit)).text));
}

function follow({ root, rows }: DiagramTop, { inputs }: Circuit, vector: string): number {
  return rows.reduce((at, { variable, nodes }) => {
    const node = nodes.find(({ id }) => id === at);
    return node?.[vector[inputs.indexOf(variable)] === "1" ? "high" : "low"] ?? at;
  }, root);
}

test("the values, cubes and diagram in the page agree with exhaustive simulation", () => {
  fc.assert(
    fc.property(smallCircuits, fc.nat(), (circuit, pick) => {
      const copy = asInPage(circuit);
      expect(copy.faults).toEqual(circuit.faults);
      const fault = pick % circuit.faults.length;
      const [vectors, exposing] = [allVectors(circuit), exposingVectors(circuit, fault)];
      const tests = findTestSet(copy, fault, DEFAULT_BUDGET);
      if (typeof tests === "string") throw new Error(tests);
      const cubes = tests.cubes.map((cube) => new RegExp(cube.replaceAll("-", ".")));
      expect(vectors.filter((vector) => new Values(copy, fault, vector).isDetected)).toEqual(exposing);
      expect(vectors.filter((vector) => cubes.some((cube) => cube.test(vector)))).toEqual(exposing);
      expect(vectors.filter((vector) => follow(tests.diagram, copy, vector) === 1)).toEqual(exposing);
      for (const { lines } of findPaths(copy, fault, 10).paths) expect(lines).toContain(lineOf(fault));
    }),
    RUNS,
  );
});

test("a schematic, whole or cut, has the fault's line, a source for each wire, and no hidden name", () => {
  fc.assert(
    fc.property(smallCircuits, fc.constantFrom(1, 10, MOST_PINS), (circuit, pins) => {
      const { netlist } = circuit;
      const hidden = netlist.names.filter(
        (name, net) => isHidden(netlist, net) && !netlist.observed[net] && !circuit.inputs.includes(name),
      );
      for (const line of circuit.lines.keys()) {
        const parts = partsOf(circuit, coneOf(circuit, line, [], pins));
        expect(parts.flatMap((part) => [...part.inputs, ...part.outputs]).map((end) => end.line)).toContain(
          line,
        );
        const { children = [], edges = [] } = graphOf(parts);
        const ports = children.flatMap((child) => child.ports ?? []).map(({ id }) => id);
        expect(edges.filter(({ sources }) => !ports.includes(sources[0]))).toEqual([]);
        expect(
          parts.filter(({ layer, title }) => layer === "FIRST" && !circuit.inputs.includes(title)),
        ).toEqual([]);
        expect(parts.filter(({ title }) => hidden.some((name) => title.includes(name)))).toEqual([]);
      }
    }),
    { ...RUNS, numRuns: 60 },
  );
});

test("a cone holds what the fault reaches and what feeds that, within its budget", () => {
  const schneider = example("schneider");
  const names = (pins: number) =>
    coneOf(schneider, schneider.findLine("f"), [], pins).gates.map(({ name }) => name);
  expect(names(MOST_PINS).sort().join("")).toBe("efghijkz");
  expect(names(9).sort().join("")).toBe("fij");
});

test("expected coverage is the mean coverage of all pairs of vectors", async () => {
  const circuit = oddCircuit(3, 3, 8);
  const vectors = allVectors(circuit);
  let detected = 0;
  for (const fault of circuit.faults.keys()) {
    const tests = exposingVectors(circuit, fault);
    for (const a of vectors)
      for (const b of vectors) detected += Number(tests.includes(a) || tests.includes(b));
  }
  const { expected } = coverageCurves((await analyze(circuit, { threads: 1 })).faults);
  expect(expected.after(2)).toBeCloseTo(detected / vectors.length ** 2 / circuit.faults.length, 12);
  expect(new ExpectedCoverage([1 / 16]).patternsFor(0.99)).toBe(
    Math.ceil(Math.log(0.01) / Math.log(15 / 16)),
  );
  expect(new ExpectedCoverage([0, 1]).patternsFor(0.99)).toBe(Infinity);
});

test("estimates and unknown faults widen the coverage to a range", () => {
  const { low, expected, high } = coverageCurves(ROWS);
  expect(low.after(1)).toBeCloseTo(1 / 5);
  expect(expected.after(1)).toBeCloseTo(1.25 / 5);
  expect(high.after(1)).toBeCloseTo(2.35 / 5);
});

test("the histogram keeps estimates apart, and places a probability that no double holds", () => {
  expect(binProbabilities(WIDE).filter(({ exact }) => exact > 0)).toEqual([
    { from: -42, to: 0, exact: 1, estimated: 1 },
    { from: -2016, to: -1974, exact: 1, estimated: 0 },
  ]);
});

test.each<[Partial<Query>, string]>([
  [{}, "N3/1 x/1 n10/0 n9/0 n2/1"],
  [{ column: "tests", isDescending: true, status: "testable" }, "n10/0 N3/1 x/1"],
  [{ column: "tests" }, "N3/1 n10/0 x/1 n9/0 n2/1"],
  [{ column: "tests", isDescending: true }, "n10/0 N3/1 x/1 n9/0 n2/1"],
  [{ isDescending: true }, "n10/0 x/1 N3/1 n9/0 n2/1"],
  [{ below: 0 }, "n9/0"],
  [{ ...parseBound("2^-2000") }, "N3/1 n9/0"],
  [{ ...parseBound("1e-603") }, "n9/0"],
  [{ column: "fault", text: " n" }, "N3/1 n2/1 n9/0 n10/0"],
  [{ status: "uncounted" }, "x/1 n2/1"],
  [{ below: 0.5 }, "N3/1 x/1 n9/0"],
])("the table under %j", (query, names) => {
  const rows = packFaults(WIDE);
  expect(rows.outcomeOf.map((place) => testsOf(rows.outcomes[place]))).toEqual(
    ROWS.map(({ tests }) => tests),
  );
  const usual = {
    column: "probability",
    isDescending: false,
    text: "",
    status: "",
    below: Number.NaN,
  } as const;
  const shown = new FaultList(rows).select({ ...usual, ...query });
  expect(shown.map((row) => rows.names[row]).join(" ")).toBe(names);
});

test("a probability is read in the ways that people write it", () => {
  const forms = [
    [0.01, ["0.01", ".01", "0,01", "1%", " 1 %", "1,0%", "1E-2", "10^-2", "1/100", "≤ 0.01"]],
    [0.007, ["0.7%", "7e-3"]],
    [1 / 128, ["2^-7", "2**-7", "2^(-7)", "2⁻⁷", "2^−7", "1/128", "1/2^7"]],
    [Number.NaN, ["", " "]],
    [undefined, ["x", "-1", "0x10", "1/0", "1.2.3", "2^", "%"]],
  ] as const;
  for (const [value, texts] of forms) {
    expect(texts.map((text) => parseBound(text)?.below)).toEqual(texts.map(() => value));
  }
});

test("a row passes the probability that it shows", () => {
  const sevenths = [1, 2, 3, 1e-5, 2e-9].map((k) => ({ ...ROWS[0], probability: k / 7 }));
  for (const outcome of packFaults({ ...WIDE, faults: [...ROWS, ...sevenths] }).outcomes) {
    const bound = parseBound(probabilityText(outcome));
    expect(bound && isWithin(outcome, bound)).toBe(true);
  }
});

test("estimates are ranked among the counts, and one of 0 stands for its bound", () => {
  const estimated = (fault: string, probability: number, high: number) => ({
    ...{ fault, status: "testable" as const, tests: null, probability },
    estimate: { vectors: 1000, low: probability / 2, high },
  });
  const counted = { fault: "counted/0", status: "testable" as const, tests: 1n, probability: 1e-9 };
  const rows = packFaults({
    ...WIDE,
    faults: [estimated("unseen/0", 0, 0.004), counted, estimated("rare/0", 1e-12, 2e-12)],
  });
  const query = {
    column: "probability",
    isDescending: false,
    text: "",
    status: "",
    below: Number.NaN,
  } as const;
  expect(new FaultList(rows).select(query)).toEqual([2, 1, 0]);
  expect(probabilityText(rows.outcomes[0])).toBe("≤ 0.004 (95%: no test seen)");
});

test("a cactus counts only the faults that the engine itself settled", () => {
  const faults = [
    { fault: "a/0", status: "detected", reason: null, seconds: 0.5 },
    { fault: "a/1", status: "redundant", reason: null, seconds: 0 },
    { fault: "b/0", status: "detected", reason: "dropped", seconds: 0 },
    { fault: "b/1", status: "unknown", reason: "time", seconds: 1 },
  ];
  const run = { circuit: "c", engine: "e", detected: 2, redundant: 1, unknown: 1, seconds: 2, faults };
  const budget = { seconds: 1, backtracks: null, nodes: null };
  const [series] = seriesOf({ results: [run], disagreements: [], budget, drop: true, stopped: null });
  expect(cactusOf(series)).toEqual([
    [1, 1e-6],
    [2, 0.5],
  ]);
});

test("text stays text in markup and in embedded JSON", () => {
  const name = `</script><!--"'&\0\u202e`;
  expect(markup`<b>${[name]}</b>`.text).toBe("<b>&#60;/script&#62;&#60;!--&#34;&#39;&#38;\\u0000\\u202e</b>");
  expect(embeddedJson(name).text).not.toContain("<");
  expect(JSON.parse(embeddedJson(name).text)).toBe(name);
});
