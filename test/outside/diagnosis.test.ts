import { readFileSync } from "node:fs";
import { diagnose, faultClasses } from "@symatpg/diagnosis";
import { parseCircuit } from "@symatpg/formats";
import { Simulator } from "@symatpg/simulation";
import { expect, test } from "vitest";
import { benchmarkPath, referenceRows } from "../support/shared.ts";

test.each(["c432", "c880"])(
  "each collapsed fault of %s leaves exactly its functional class",
  async (name) => {
    const circuit = parseCircuit(readFileSync(benchmarkPath(name)), { format: "bench" });
    const { classes, patterns, undecided } = await faultClasses(circuit, { threads: 1 });
    expect(undecided).toEqual([]);
    const counts = new Map(referenceRows(name).map(([fault, count]) => [fault, count]));
    const part = new Simulator(circuit.netlist, circuit.lineTable, { blockSize: 256 });
    part.apply(patterns);
    for (const { faults, structural } of classes) {
      // Equivalent faults have one test set, and the reference has its size.
      expect(new Set(faults.map((fault) => counts.get(fault))).size).toBe(1);
      for (const [fault] of structural) {
        const { candidates } = await diagnose(
          circuit,
          patterns,
          part.faultyResponses(circuit.findFault(fault)),
        );
        expect(candidates).toEqual(faults);
      }
    }
  },
  120_000,
);
