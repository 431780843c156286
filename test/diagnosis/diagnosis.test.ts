import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Circuit, collapseByEquivalence, Random } from "@symatpg/circuit";
import { diagnose, faultClasses, faultDictionary, signatures } from "@symatpg/diagnosis";
import { expect, test } from "vitest";
import { printed, scratchDirectory, symatpg } from "../command-line.ts";
import { example, oddCircuit } from "../support/circuits.ts";
import { allVectors, respond } from "../support/respond.ts";

const circuits = Array.from({ length: 30 }, (_, seed) => oddCircuit(seed, 2 + (seed % 4), 4 + (seed % 11)));
const sorted = (groups: readonly (readonly string[])[]) =>
  groups.map((group) => group.toSorted().join(" ")).sort();

function responsesOf(circuit: Circuit, vectors: readonly string[], ...faults: string[]): string[] {
  return vectors.map((vector) =>
    respond(
      circuit,
      vector,
      faults.map((name) => circuit.findFault(name)),
    ),
  );
}

function partition(circuit: Circuit, vectors: readonly string[], faults = circuit.faults): string[][] {
  const groups = new Map<string, string[]>();
  for (const fault of faults) {
    const key = responsesOf(circuit, vectors, fault).join();
    groups.set(key, [...(groups.get(key) ?? []), fault]);
  }
  return [...groups.values()];
}

test("the classes are those of exhaustive simulation, and the diagnostic set and its dictionary give them", async () => {
  for (const circuit of circuits) {
    const { classes, patterns, undecided } = await faultClasses(circuit, { threads: 1 });
    const vectors = allVectors(circuit);
    const expected = sorted(partition(circuit, vectors));
    expect(sorted(classes.map(({ faults }) => faults))).toEqual(expected);
    expect(sorted(partition(circuit, patterns))).toEqual(expected);
    expect(undecided).toEqual([]);
    for (const { faults, redundant } of classes) {
      expect(responsesOf(circuit, patterns, faults[0]).join() === responsesOf(circuit, patterns).join()).toBe(
        redundant,
      );
    }
    for (const { fault, failures } of faultDictionary(circuit, patterns)) {
      const rebuilt = responsesOf(circuit, patterns).map((response) => [...response].map(Number));
      for (const { pattern, outputs } of failures)
        for (const column of outputs) rebuilt[pattern][column] ^= 1;
      expect(rebuilt.map((bits) => bits.join(""))).toEqual(responsesOf(circuit, patterns, fault));
    }
  }
});

test("candidates, their groups and the next vector are those of brute force, with outputs masked", async () => {
  const random = new Random(1);
  for (const circuit of circuits) {
    const vectors = allVectors(circuit);
    const patterns = Array.from({ length: 3 }, () => random.pick(vectors));
    const responses = responsesOf(circuit, patterns, random.pick(circuit.faults)).map((response) =>
      response.replace(/./g, (bit) => (random.below(6) === 0 ? "-" : bit)),
    );
    const fits = new RegExp(responses.join().replaceAll("-", "."));
    const expected = circuit.faults.filter((fault) =>
      fits.test(responsesOf(circuit, patterns, fault).join()),
    );
    const { candidates, indistinguishable, next } = await diagnose(circuit, patterns, responses);
    expect(candidates).toEqual(expected);
    expect(sorted(indistinguishable)).toEqual(sorted(partition(circuit, vectors, expected)));
    expect(next === null).toBe(indistinguishable.length === 1);
    if (next === null) continue;
    const leaders = indistinguishable.map(([first]) => first);
    const cost = (vector: string) =>
      partition(circuit, [vector], leaders).reduce((sum, { length }) => sum + length ** 2, 0);
    expect(cost(next.vector)).toBe(Math.min(...vectors.map(cost)));
  }
});

test("a double fault gets the nearest single faults, and its pair, over several blocks of patterns", async () => {
  const random = new Random(2);
  let unexplained = 0;
  for (const circuit of circuits) {
    const vectors = allVectors(circuit);
    const collapsed = collapseByEquivalence(circuit.netlist, circuit.lineTable);
    const pair = random.shuffled(collapsed).slice(0, 2);
    if (pair[0] >> 1 === pair[1] >> 1) continue;
    const names = pair.map((fault) => circuit.faultName(fault));
    const responses = responsesOf(circuit, vectors, ...names);
    const repeat = (rows: string[]) => Array.from({ length: 40 }, () => rows).flat();
    const { candidates, nearest, pairs, failingPatterns } = await diagnose(
      circuit,
      repeat(vectors),
      repeat(responses),
    );
    if (candidates.length > 0 || failingPatterns === 0) continue;
    unexplained++;
    expect(sorted(pairs)).toContain(sorted([names])[0]);
    const seen = responses.join();
    const distances = collapsed.map(
      (fault) =>
        40 *
        [...responsesOf(circuit, vectors, circuit.faultName(fault)).join()].filter(
          (bit, k) => bit !== seen[k],
        ).length,
    );
    expect(nearest.map((near) => near.missed + near.mispredicted)).toEqual(
      distances.sort((a, b) => a - b).slice(0, 10),
    );
  }
  expect(unexplained).toBeGreaterThan(5);
});

test("Han and Park's table for figure 2", async () => {
  const result = await signatures(example("han-park-fig2"), { observed: "1N0N" });
  expect(result.basic.map(({ vector }) => vector)).toEqual(["x111", "1x11", "11x0", "110x"]);
  expect(
    Object.fromEntries(result.signatures.map(({ signature, faults }) => [signature, faults.join(" ")])),
  ).toEqual({
    "0000": "a/0 b/0 e/0 f/0 g/0",
    "1NNN": "a/1",
    N1NN: "b/1",
    "11NN": "e/1",
    NN0N: "c/0",
    NNN0: "d/0",
    NN11: "c/1 d/1 f/1",
    "1111": "g/1",
  });
  expect(result).toMatchObject({
    undetected: [],
    unseparated: [],
    located: { candidates: [], together: ["a/1", "c/0"] },
  });
});

test("signatures with fan-out are those of simulation, and what they miss is reported", async () => {
  for (const circuit of circuits.slice(0, 12)) {
    const result = await signatures(circuit, { threads: 1 });
    const vectors = allVectors(circuit);
    const silent: string[] = [];
    for (const { signature, faults } of result.signatures) {
      if (/^[N-]*$/.test(signature)) silent.push(...faults);
      const letters = result.basic.map(({ vector, output }) => {
        if (vector === null) return "-";
        const pair = ["0", "1"].map((bit) => vector.replace("x", bit));
        const watch = (...present: string[]) =>
          responsesOf(circuit, pair, ...present).map(
            (response) => response[circuit.outputs.indexOf(output as string)],
          );
        const [low, high] = watch(faults[0]);
        return low === high ? low : low === watch()[0] ? "N" : "I";
      });
      expect(signature).toBe(letters.join(""));
    }
    const good = responsesOf(circuit, vectors).join();
    expect(result.undetected).toEqual(
      silent.filter((fault) => responsesOf(circuit, vectors, fault).join() !== good),
    );
    for (const { classes } of result.unseparated)
      expect(sorted(classes)).toEqual(sorted(partition(circuit, vectors, classes.flat())));
  }
});

test("a job that is stopped claims nothing", async () => {
  const result = await faultClasses(example("sn5485"), { timeout: 0 });
  expect(result.stopped).toBe("timeout");
  expect(result.undecided).not.toEqual([]);
});

test("the command generates a set, diagnoses with it, and refuses a short file of responses", () => {
  const directory = scratchDirectory();
  const [patterns, responses, dictionary] = ["p.txt", "r.txt", "d.csv"].map((name) => join(directory, name));
  const file = "circuits/han-park-fig2.bench";
  printed(`diagnose ${file} --generate -o ${patterns} --dictionary ${dictionary}`);
  expect(readFileSync(dictionary, "utf8")).toMatch(/^fault,pattern,outputs\na\/0,\d+,g\n/);
  const vectors = readFileSync(patterns, "utf8").trim().split("\n");
  writeFileSync(responses, responsesOf(example("han-park-fig2"), vectors, "c/1").join("\n"));
  const command = `diagnose ${file} --patterns ${patterns} --responses ${responses} --json`;
  expect(JSON.parse(printed(command)).candidates).toEqual(["c/1", "d/1", "f/1"]);
  writeFileSync(responses, "0\n");
  expect(symatpg(command)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("needs one response"),
  });
});
