// Each folder of test/stored holds what one format version wrote. Users have such files, so they are never rewritten.
import { copyFileSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { BddManager } from "@symatpg/bdd";
import { parseAnalysis } from "@symatpg/counting";
import { parseCircuit, parseFaultList, parsePatterns, parseResponses } from "@symatpg/formats";
import { describe, expect, test } from "vitest";
import { printed, root, scratchDirectory } from "./command-line.ts";
import { exposingVectors, respond } from "./support/respond.ts";

/** Every key in a document, by its path, with the type of its value. */
function keysOf(value: unknown, path = ""): string[] {
  if (value === null) return [];
  if (Array.isArray(value)) return value.flatMap((item) => keysOf(item, `${path}[]`));
  if (typeof value !== "object") return [`${path}: ${typeof value}`];
  return Object.entries(value).flatMap(([key, item]) => [
    `${path}.${key}`,
    ...keysOf(item, `${path}.${key}`),
  ]);
}

/** Only checkpoints have a format 2. stored-damage.test.ts opens those. */
const RESULT_FORMATS = ["1"];

describe.each(RESULT_FORMATS)("format %s", (version) => {
  const names = readdirSync(join(root, "test/stored", version));
  const path = (name: string) => join(root, "test/stored", version, name);
  const text = (name: string) => readFileSync(path(name), "utf8");
  const resultOf = (command: string) => names.find((name) => name.endsWith(`-${command}.json`)) as string;
  const run = (line: string, ...more: string[]) =>
    JSON.parse(
      printed([
        ...line.split(" ").map((word) => (names.includes(word) ? path(word) : word)),
        ...more,
        "--json",
      ]),
    );

  const circuit = parseCircuit(text("circuit.bench"));
  const testsOf = (fault: string) => exposingVectors(circuit, circuit.findFault(fault));
  const counts = circuit.faults.map((fault) => ({ fault, tests: `${testsOf(fault).length}` }));

  const commands = text("commands.txt").trim().split("\n");
  const results = names.filter((name) => /^\d+-.*\.json$/.test(name)).sort();
  test.each(commands.map((line, k) => [line, results[k]]))("%s still gives the keys of %s", (line, name) => {
    expect(keysOf(run(line))).toEqual(expect.arrayContaining([...new Set(keysOf(JSON.parse(text(name))))]));
  });

  test("an analysis is read, and its shards merge", () => {
    const { faults } = parseAnalysis(text(resultOf("analyze")));
    expect(faults.map(({ fault, tests }) => ({ fault, tests: `${tests}` }))).toEqual(counts);
    expect(run("merge shard-2.json shard-1.json").faults).toMatchObject(counts);
  });

  test.each(["analyze", "compare"])("a result of %s becomes a page", (command) => {
    const page = join(scratchDirectory(), "page.html");
    run(`report ${resultOf(command)} -o`, page);
    expect(readFileSync(page, "utf8")).toContain("<svg");
  });

  test.each([
    ["counted.checkpoint", []],
    ["exhaustive.checkpoint", ["--exhaustive"]],
  ])("%s resumes with nothing left to do", (name, flags) => {
    const copy = join(scratchDirectory(), name);
    copyFileSync(path(name), copy);
    expect(run("analyze circuit.bench --checkpoint", copy, ...flags).faults).toMatchObject(counts);
    expect(readFileSync(copy, "utf8")).toBe(text(name));
  });

  test("patterns, responses and fault lists are read", () => {
    const { patterns } = JSON.parse(text(resultOf("atpg")));
    for (const file of names.filter((name) => name.startsWith("patterns."))) {
      expect(parsePatterns(text(file), circuit, { file }), file).toEqual(patterns);
    }
    const responses = patterns.map((vector: string) => respond(circuit, vector));
    for (const file of ["responses.txt", "responses.csv"]) {
      expect(parseResponses(text(file), circuit, { file }), file).toEqual(responses);
    }
    const undetected = circuit.faults.filter((fault) => !testsOf(fault).includes("0000"));
    for (const file of ["undetected.txt", "undetected.flt"]) {
      expect(parseFaultList(text(file), circuit), file).toEqual(undetected);
    }
    expect(parsePatterns(text("pairs.txt"), circuit, { pairs: true })).toEqual(
      text("pairs.txt").trim().split("\n"),
    );
  });

  test("a sequence and a partition are read", () => {
    const graded = run("sequence machine.bench --from unknown --patterns sequence.txt");
    expect(graded.patterns).toEqual(JSON.parse(text(resultOf("sequence"))).patterns);
    const { blocks } = JSON.parse(text(resultOf("kbounded")));
    expect(run("kbounded circuit.bench --partition blocks.txt").blocks).toEqual(blocks);
  });

  test("a BDD dump is read", () => {
    const [tests] = BddManager.fromDddmp(text("tests.dddmp")).functions;
    expect([...tests.vectors()].sort()).toEqual(testsOf("a/1"));
  });
});
