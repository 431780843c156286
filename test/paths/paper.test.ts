// The values of Kinoshita, Takamatsu and Shibata's figure 1 and table 1.
import {
  activatePaths,
  countPathClasses,
  describePathClass,
  fanoutFreeForms,
  pathFunction,
} from "@symatpg/paths";
import { expect, test } from "vitest";
import { example } from "../support/circuits.ts";
import { expand } from "./unfolding.ts";

const FIGURE_1 = [
  ["E J L", "sensitizable", "-01- -11- 110-"],
  ["C F J L", "sensitizable", "0011 0101 0111 1011"],
  ["A D F J L", "sensitizable", "0101 1101"],
  ["B D F J L", "1-critical", "1101"],
  ["C F H K L", "0-critical", "0001 1001"],
  ["A D F H K L", "non-critical", ""],
  ["B D F H K L", "0-critical", "1001"],
  ["E G I K L", "sensitizable", "0000 0001 1000 1001"],
  ["B I K L", "sensitizable", "0001 0101 1001"],
];

const vectorsOf = (cubes: readonly string[]) => cubes.filter(Boolean).flatMap(expand).sort();

test.each(["kinoshita-fig1.bench", "kinoshita-fig1.ckt"])(
  "TA classifies the nine paths of %s",
  async (file) => {
    const { paths } = await activatePaths(example(file));
    expect(
      paths.map((path) => [path.nets.join(" "), describePathClass(path), vectorsOf(path.cubes)]),
    ).toEqual(FIGURE_1.map(([nets, name, cubes]) => [nets, name, vectorsOf(cubes.split(" "))]));
  },
);

test("PA and PB take a path by its nets or by its index", async () => {
  const circuit = example("kinoshita-fig1");
  for (const [place, [nets, name, cubes]] of FIGURE_1.entries()) {
    const vectors = vectorsOf(cubes.split(" "));
    expect([...pathFunction(circuit, nets.split(" ")).vectors()].sort()).toEqual(vectors);
    const pa = await activatePaths(circuit, { algorithm: "pa", path: nets.split(" ") });
    expect(pa.paths).toMatchObject([{ index: BigInt(place + 1), activating: BigInt(vectors.length) }]);
    expect(pa.patterns.toSorted()).toEqual(vectors);
    const pb = await activatePaths(circuit, { algorithm: "pb", path: place + 1 });
    expect(pb.paths.map(describePathClass)).toEqual([name]);
    expect(pb.patterns).toHaveLength(Math.min(1, vectors.length));
    expect(vectors).toEqual(expect.arrayContaining([...pb.patterns]));
  }
});

test("procedure A gives the paper's labels, relations and form", () => {
  const [form] = fanoutFreeForms(example("kinoshita-fig1.ckt"), { products: true });
  expect(form.formula).toBe("P1 (P2 + P3 P4) + P5 (P6 + P7) P8 P9");
  expect(form.relations).toEqual([-2, 3, -4, 1, -4, 5, -2, -3]);
  expect(
    form.paths.map(({ labels }) => labels.map(({ line, negated }) => line + (negated ? "'" : "")).join(" ")),
  ).toEqual([
    "E E1 J L",
    "C F F1 J L",
    "A D F F1 J L",
    "B B1 D F F1 J L",
    "C' F' F2' H K L",
    "A' D' F' F2' H K L",
    "B' B1' D' F' F2' H K L",
    "E E2 G' I K L",
    "B' B2' I K L",
  ]);
  expect(form.products?.map((product) => product.map((place) => place + 1).join(""))).toEqual([
    "12",
    "134",
    "5689",
    "5789",
  ]);
});

test("TA misses only the redundant faults of figure 1", async () => {
  const { completion, undetected } = await activatePaths(example("kinoshita-fig1"), { complete: true });
  expect(undetected.toSorted()).toEqual(["B->D/1", "F->H/0", "H/1"]);
  expect(completion).toMatchObject({ added: 0, redundant: undetected, unknown: [] });
});

test("TA is not complete: the only test of a/1 activates no path", async () => {
  const circuit = example("no-single-path");
  const plain = await activatePaths(circuit);
  expect(plain.undetected).toContain("a/1");
  expect(plain.patterns).not.toContain("01");
  const { patterns, completion } = await activatePaths(circuit, { complete: true });
  expect(patterns).toContain("01");
  expect(completion?.detected).toBe(circuit.faults.length - (completion?.redundant.length ?? 0));
});

test.each([
  ["sn54181", "384 72 48 56 81 24 156 108", "86 50 26 56 81 24 134 86"],
  ["sn54280", "144 144", "144 144"],
  ["sn5485", "25 98 98", "17 38 38"],
])("table 1, by output: %s", async (name, paths, sensitizable) => {
  const circuit = example(name);
  const counts = await Promise.all(
    circuit.outputs.map((output) => countPathClasses(circuit, { outputs: [output] })),
  );
  expect(counts.map(({ total }) => total).join(" ")).toBe(paths);
  expect(counts.map((count) => count.sensitizable).join(" ")).toBe(sensitizable);
});
