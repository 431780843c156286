// Every engine against exhaustive simulation.
import { readdirSync } from "node:fs";
import { ENGINE_NAMES, findEngine } from "@symatpg/atpg";
import type { Circuit } from "@symatpg/circuit";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { example, smallCircuits } from "./support/circuits.ts";
import { allVectors, respond } from "./support/respond.ts";

const MOST_INPUTS = 9;
const papers = readdirSync(new URL("../circuits", import.meta.url))
  .filter((file) => file.endsWith(".bench"))
  .map((file) => example(file, { cutsLoops: true }))
  .filter(({ inputs }) => inputs.length < MOST_INPUTS);

async function checkEngines(circuit: Circuit): Promise<void> {
  const vectors = allVectors(circuit);
  const good = vectors.map((vector) => respond(circuit, vector));
  const generators = await Promise.all(ENGINE_NAMES.map((name) => findEngine(name).prepare(circuit)));
  const wrong: string[] = [];
  for (const [fault, name] of circuit.faults.entries()) {
    const misses = vectors.filter((vector, k) => respond(circuit, vector, fault) === good[k]);
    generators.forEach((generator, k) => {
      const found = generator.generate(fault, {});
      const within = found.status === "detected" && new RegExp(`^${found.cube.replaceAll("-", ".")}$`);
      const isRight = within
        ? vectors.some((vector) => within.test(vector)) && !misses.some((vector) => within.test(vector))
        : found.status === "redundant" && misses.length === vectors.length;
      if (!isRight) wrong.push(`${ENGINE_NAMES[k]} on ${name}: ${JSON.stringify(found)}`);
    });
  }
  for (const generator of generators) generator.dispose?.();
  expect(wrong).toEqual([]);
}

describe("all engines agree with exhaustive simulation", () => {
  test("on seeded random circuits", async () => {
    await fc.assert(fc.asyncProperty(smallCircuits, checkEngines), { seed: 1, numRuns: 40 });
  });

  test.each(papers.map((circuit) => [circuit.name, circuit] as const))("on %s", (_, circuit) =>
    checkEngines(circuit),
  );
});

test.each(ENGINE_NAMES)("%s finds the one test of f/0 in Schneider's circuit", async (name) => {
  const circuit = example("schneider");
  const generator = await findEngine(name).prepare(circuit);
  expect(generator.generate(circuit.findFault("f/0"), {})).toMatchObject({
    status: "detected",
    cube: "0000",
  });
});
