import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { Random } from "@symatpg/circuit";
import { parseCircuit, parseDimacs } from "@symatpg/formats";
import { generate } from "@symatpg/generators";
import { multiple } from "@symatpg/multiple";
import { satEngine } from "@symatpg/sat";
import { Simulator } from "@symatpg/simulation";
import { expect, test } from "vitest";
import { example } from "../support/circuits.ts";
import { benchmarkPath } from "../support/shared.ts";

const [SATISFIABLE, UNSATISFIABLE] = [10, 20];

test("the reduction's fault is testable exactly when cadical finds the formula satisfiable", async () => {
  const random = new Random(1);
  const answers = new Set<number | null>();
  for (let variables = 5; variables < 45; variables++) {
    const literal = () => random.pick([1, -1]) * (1 + random.below(variables));
    const rows = Array.from(
      { length: Math.round(4.3 * variables) },
      () => `${literal()} ${literal()} ${literal()} 0`,
    );
    const text = [`p cnf ${variables} ${rows.length}`, ...rows, ""].join("\n");
    const { status } = spawnSync(process.env.CADICAL ?? "cadical", ["-q"], { input: text });
    const circuit = generate("monotone", { clauses: parseDimacs(text) });
    const verdict = (await satEngine.prepare(circuit)).generate(circuit.findFault("x0/0"), {});
    expect(verdict.status).toBe(status === SATISFIABLE ? "detected" : "redundant");
    answers.add(status);
  }
  expect(answers).toEqual(new Set([SATISFIABLE, UNSATISFIABLE]));
});

test("a completed set for the 54181 detects every double fault that some vector does", async () => {
  const circuit = example("sn54181");
  const { complete, patterns } = await multiple(circuit, [], { complete: true });
  expect(complete).toBe(true);
  const { netlist, lineTable } = circuit;
  const [given, exhaustive] = [128, 2 ** 14].map(
    (blockSize) => new Simulator(netlist, lineTable, { blockSize }),
  );
  given.apply(patterns);
  exhaustive.apply(Array.from({ length: 2 ** 14 }, (_, k) => k.toString(2).padStart(14, "0")));
  const escapes: number[][] = [];
  for (let first = 0; first < circuit.faults.length; first++) {
    for (let second = (first | 1) + 1; second < circuit.faults.length; second++) {
      const detects = (simulator: Simulator) => simulator.detectTogether([first, second]).some(Boolean);
      if (!detects(given) && detects(exhaustive)) escapes.push([first, second]);
    }
  }
  expect(escapes).toEqual([]);
});

test("c432 is completed for all multiplicities", async () => {
  const file = benchmarkPath("c432");
  const check = await multiple(parseCircuit(readFileSync(file), { file }), [], { complete: true });
  expect(check).toMatchObject({ complete: true, provedUpTo: null, stopped: null });
});
