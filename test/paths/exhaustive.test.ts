import { type Circuit, CircuitBuilder, countPaths, Gate, Random } from "@symatpg/circuit";
import { generate } from "@symatpg/generators";
import {
  activatePaths,
  countPathClasses,
  fanoutFreeForms,
  type PathClass,
  type PathRecord,
  pathFunction,
  pathTotal,
} from "@symatpg/paths";
import fc from "fast-check";
import { expect, test } from "vitest";
import { example, oddCircuit } from "../support/circuits.ts";
import { allVectors, respond } from "../support/respond.ts";
import {
  classifyLiterally,
  type Expected,
  expand,
  fewPathCircuits,
  firstLineOf,
  flipped,
  linesOn,
  netsOn,
  tally,
} from "./unfolding.ts";

function forCircuits(
  numRuns: number,
  check: (circuit: Circuit, expected: Expected[], random: Random) => Promise<void> | void,
) {
  const property = fc.asyncProperty(fewPathCircuits, fc.nat(), async (circuit, seed) => {
    await check(circuit, classifyLiterally(circuit), new Random(seed));
  });
  return fc.assert(property, { seed: 1, numRuns, endOnFailure: true });
}

function expectRight(circuit: Circuit, path: PathRecord, all: readonly Expected[]): void {
  const expected = all[Number(path.index) - 1];
  const [input] = expected.nets;
  expect({ ...path, lines: path.lines.toSorted() }).toMatchObject({
    nets: netsOn(circuit, expected),
    lines: linesOn(circuit, expected).sort(),
    class: expected.class,
    values: expected.values,
    activating: BigInt(expected.activating.length),
  });
  expect(path.vectors.map((vector) => expected.activating.includes(vector) && Number(vector[input]))).toEqual(
    expected.values,
  );
  if (path.class === "sensitizable") expect(path.vectors[1]).toBe(flipped(path.vectors[0], input));
}

function linesOfAll(circuit: Circuit, paths: readonly Expected[]): string[] {
  return [...new Set(paths.flatMap((path) => linesOn(circuit, path)))].sort();
}

test("the path-activation function is the path difference of the unfolded form", () =>
  forCircuits(40, (circuit, expected, random) => {
    for (const path of random.shuffled(expected).slice(0, 6)) {
      expect([...pathFunction(circuit, path.index).vectors()].sort()).toEqual(path.activating);
    }
  }));

test("TA equals exhaustive enumeration, and its coverage is that of plain simulation", () =>
  forCircuits(50, async (circuit, expected) => {
    const result = await activatePaths(circuit, { limit: 64 });
    expect(result).toMatchObject({ ...tally(expected), total: countPaths(circuit.netlist), stopped: null });
    expect(result.paths.map(({ index, cubes }) => [index, cubes.flatMap(expand).sort()])).toEqual(
      expected.map(({ index, activating }) => [index, activating]),
    );
    for (const path of result.paths) expectRight(circuit, path, expected);
    expect(result.patterns.toSorted()).toEqual(
      [...new Set(expected.flatMap(({ activating }) => activating))].sort(),
    );
    const good = result.patterns.map((vector) => respond(circuit, vector));
    const isMissed = (_: string, fault: number) =>
      result.patterns.every((vector, k) => respond(circuit, vector, fault) === good[k]);
    expect(result.undetected).toEqual(circuit.faults.filter(isMissed));
  }));

test("filters select exactly the paths that pass them, for listing and for counting", () =>
  forCircuits(80, async (circuit, all, random) => {
    if (all.length === 0) return;
    const sometimes = <T>(value: T): T | undefined => (random.below(2) ? value : undefined);
    const model = random.pick(all);
    const { inputs, outputs, through, minLength, maxLength } = {
      inputs: sometimes([circuit.inputs[model.nets[0]], random.pick(circuit.inputs)]),
      outputs: sometimes([circuit.outputs[model.column]]),
      through: sometimes(
        random.shuffled(random.below(5) ? linesOn(circuit, model) : circuit.lines).slice(0, 2),
      ),
      minLength: sometimes(Math.max(0, model.pins.length - random.below(3))),
      maxLength: sometimes(model.pins.length + random.below(2)),
    };
    const expected = all.filter(
      (path) =>
        (inputs?.includes(circuit.inputs[path.nets[0]]) ?? true) &&
        (outputs?.includes(circuit.outputs[path.column]) ?? true) &&
        (through?.every((line) => linesOn(circuit, path).includes(line)) ?? true) &&
        path.pins.length >= (minLength ?? 0) &&
        path.pins.length <= (maxLength ?? Infinity),
    );
    const filter = { inputs, outputs, through, minLength, maxLength };
    expect(await countPathClasses(circuit, filter)).toMatchObject({
      ...tally(expected),
      total: BigInt(expected.length),
    });
    const classes = random
      .shuffled<PathClass>(["sensitizable", "critical", "non-critical"])
      .slice(random.below(3));
    const listed = expected.filter((path) => classes.includes(path.class));
    const result = await activatePaths(circuit, { ...filter, classes });
    expect(result.paths.map(({ index }) => index)).toEqual(listed.map(({ index }) => index));
    expect(result).toMatchObject(tally(listed));
    const covering = await activatePaths(circuit, {
      ...filter,
      algorithm: random.pick(["tb", "tc"] as const),
    });
    expect(covering.coverage.covered).toBe(
      linesOfAll(
        circuit,
        expected.filter(({ values }) => values.length > 0),
      ).length,
    );
  }));

test("TB and TC cover every line that some path of the wanted classes covers", () =>
  forCircuits(40, async (circuit, all, random) => {
    const classes = random.pick<PathClass[]>([["sensitizable", "critical"], ["sensitizable"], ["critical"]]);
    const coverable = linesOfAll(
      circuit,
      all.filter((path) => classes.includes(path.class)),
    );
    for (const algorithm of ["tb", "tc"] as const) {
      const { paths, uncovered, stopped } = await activatePaths(circuit, { algorithm, classes });
      expect(stopped).toBeNull();
      for (const path of paths) expectRight(circuit, path, all);
      expect(uncovered).toEqual(circuit.lines.filter((line) => !coverable.includes(line)));
      if (algorithm === "tc") continue;
      const seen = new Set<string>();
      const addsLine = (path: Expected) =>
        seen.size < linesOn(circuit, path).reduce((set, line) => set.add(line), seen).size;
      const inTurn = all.filter((path) => classes.includes(path.class) && addsLine(path));
      expect(paths.map(({ index }) => index)).toEqual(inTurn.map(({ index }) => index));
    }
  }));

test("TD has just one sensitizable path from each input or branch that has any", () =>
  forCircuits(40, async (circuit, all) => {
    const entryOf = (path: Expected) => firstLineOf(circuit, path);
    const { paths } = await activatePaths(circuit, { algorithm: "td" });
    for (const path of paths) expectRight(circuit, path, all);
    expect(paths.filter((path) => path.class !== "sensitizable")).toEqual([]);
    expect(paths.map(({ index }) => entryOf(all[Number(index) - 1])).sort()).toEqual(
      [...new Set(all.filter((path) => path.class === "sensitizable").map(entryOf))].sort(),
    );
  }));

test("the longest paths are the longest that can be activated", () =>
  forCircuits(40, async (circuit, all, random) => {
    const longest = 1 + random.below(8);
    const { paths } = await activatePaths(circuit, { longest });
    for (const path of paths) expectRight(circuit, path, all);
    const lengths = all.filter((path) => path.class !== "non-critical").map(({ nets }) => nets.length);
    expect(paths.map(({ index }) => all[Number(index) - 1].nets.length)).toEqual(
      lengths.sort((a, b) => b - a).slice(0, longest),
    );
    expect(new Set(paths.map(({ index }) => index)).size).toBe(paths.length);
  }));

test("a path is found again by its lines", () =>
  forCircuits(40, async (circuit, all, random) => {
    const { paths } = await activatePaths(circuit);
    for (const { nets, lines } of random.shuffled(paths).slice(0, 3)) {
      const named = circuit.lines.includes(nets[nets.length - 1]) ? lines : [...lines, nets[nets.length - 1]];
      const [found] = (await activatePaths(circuit, { algorithm: "pb", path: named })).paths;
      expect(found).toMatchObject({ nets, lines });
      expectRight(circuit, found, all);
    }
  }));

test("the fan-out-free form and its sum of products compute the output", () =>
  forCircuits(80, (circuit) => {
    if (pathTotal(circuit, { xor: "and-or" }) > 25n) return;
    for (const [column, { formula, paths, products = [] }] of fanoutFreeForms(circuit, {
      products: true,
    }).entries()) {
      for (const vector of allVectors(circuit)) {
        const leaves = paths.map(
          ({ nets, labels }) => Number(vector[circuit.inputs.indexOf(nets[0])]) ^ Number(labels[0].negated),
        );
        const digits = formula.replace(/P(\d+)/g, (_, index) =>
          String(leaves[Number(index) - Number(paths[0].index)]),
        );
        const expression = digits.replaceAll(" + ", "|").replaceAll(" ", "&");
        const expected = Number(respond(circuit, vector)[column]);
        expect(new Function(`return ${expression}`)()).toBe(expected);
        expect(Number(products.some((product) => product.every((place) => leaves[place])))).toBe(expected);
      }
    }
  }));

test("an XOR drawn out has the paths of the same gates written by hand", async () => {
  const parity = (
    drawXor: (builder: CircuitBuilder, name: string, a: string, b: string) => string,
  ): Circuit => {
    const builder = new CircuitBuilder("parity");
    const [a, b, c] = ["a", "b", "c"].map((name) => builder.input(name));
    builder.output(drawXor(builder, "y", drawXor(builder, "x", a, b), builder.gate("g", Gate.And, [a, c])));
    return builder.build();
  };
  const plain = parity((builder, name, a, b) => builder.gate(name, Gate.Xor, [a, b]));
  const byHand = {
    "and-or": parity((builder, name, a, b) =>
      builder.gate(name, Gate.Or, [
        builder.gate(`${name}.2`, Gate.And, [a, builder.gate(`${name}.1`, Gate.Not, [b])]),
        builder.gate(`${name}.4`, Gate.And, [builder.gate(`${name}.3`, Gate.Not, [a]), b]),
      ]),
    ),
    nand: parity((builder, name, a, b) => {
      const both = builder.gate(`${name}.1`, Gate.Nand, [a, b]);
      return builder.gate(
        name,
        Gate.Nand,
        [a, b].map((net, k) => builder.gate(`${name}.${k + 2}`, Gate.Nand, [net, both])),
      );
    }),
  };
  for (const xor of ["and-or", "nand"] as const) {
    const { paths, coverage } = await activatePaths(plain, { xor });
    const expected = classifyLiterally(byHand[xor]);
    expect(paths).toHaveLength(expected.length);
    for (const path of paths) expectRight(byHand[xor], path, expected);
    expect(coverage.faults).toBe(plain.faults.length);
  }
});

test("counting, which merges and learns, agrees with TA's BDDs on circuits too large to enumerate", async () => {
  const circuits = Array.from({ length: 30 }, (_, seed) => oddCircuit(seed, 8 + (seed % 12), 70));
  circuits.push(generate("multiplier", { bits: 4 }), example("sn54181"));
  const fitting = circuits.filter(({ netlist }) => countPaths(netlist) < 5000n);
  expect(fitting.length).toBeGreaterThan(15);
  for (const circuit of fitting) {
    const options = { delay: true, threads: 1 };
    const { sensitizable, critical, nonCritical, delay } = await activatePaths(circuit, {
      ...options,
      limit: 0,
      onPaths: () => {},
    });
    expect(await countPathClasses(circuit, options)).toMatchObject({
      sensitizable,
      critical,
      nonCritical,
      delay,
    });
  }
});

test("counting merges: a chain of 100 multiplexers has 2^100 paths from its data input", async () => {
  const builder = new CircuitBuilder("chain");
  let data = builder.input("x");
  for (let stage = 0; stage < 100; stage++) {
    const select = builder.input(`s${stage}`);
    const inverse = builder.gate(`n${stage}`, Gate.Not, [select]);
    const ways = [select, inverse].map((side, k) => builder.gate(`w${stage}.${k}`, Gate.And, [data, side]));
    data = builder.gate(`d${stage}`, Gate.Or, ways);
  }
  builder.output(data);
  const all = 2n ** 100n;
  const counts = await countPathClasses(builder.build(), { inputs: ["x"], delay: true, threads: 1 });
  expect(counts).toMatchObject({
    total: all,
    sensitizable: all,
    delay: { rising: { robust: all } },
    stopped: null,
  });
});

test("a very deep path overflows no stack", async () => {
  const builder = new CircuitBuilder("deep");
  let net = builder.input("x");
  for (let depth = 0; depth < 20_000; depth++) net = builder.gate(`g${depth}`, Gate.Not, [net]);
  builder.output(net);
  const circuit = builder.build();
  expect(fanoutFreeForms(circuit)[0].formula).toBe("P1");
  expect((await activatePaths(circuit, { algorithm: "tc" })).coverage).toMatchObject({
    covered: 20_001,
    detected: 40_002,
  });
  expect(await countPathClasses(circuit, { threads: 1 })).toMatchObject({ sensitizable: 1n });
});
