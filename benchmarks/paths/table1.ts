// Table 1 of Kinoshita, Takamatsu and Shibata, beside what the same chips give here.
// Usage: npm run bench -- paths/table1
import { activatePaths } from "symatpg";
import { findCircuit, readCircuit } from "../harness/circuits.ts";
import { printHeader, printRow } from "../harness/tables.ts";

/** As printed, by output: paths, sensitizable paths by TA, and the percentage of lines on TB's sensitizable paths. */
const PAPER = {
  sn5485: { paths: [25, 98, 98], sensitizable: [10, 24, 24], lines: [64, 75, 75] },
  sn54280: { paths: [144, 144], sensitizable: [144, 144], lines: [100, 100] },
  sn54181: {
    paths: [384, 72, 48, 56, 81, 24, 156, 108],
    sensitizable: [194, 50, 26, 56, 81, 24, 134, 86],
    lines: [89, 95, 92, 100, 100, 100, 97, 96],
  },
};

const beside = (ours: number, printed: number) => [ours === printed ? ours : `**${ours}**`, printed];

printHeader("Output | Paths | Paper | Sensitizable | Paper | TB's lines, % | Paper");
for (const [name, paper] of Object.entries(PAPER)) {
  const circuit = readCircuit(findCircuit(name));
  for (const [column, output] of circuit.outputs.entries()) {
    const filter = { outputs: [output], classes: ["sensitizable" as const] };
    const ta = await activatePaths(circuit, { ...filter, algorithm: "ta" });
    const { coverage } = await activatePaths(circuit, { ...filter, algorithm: "tb" });
    printRow([
      `${name} ${output}`,
      ...beside(Number(ta.total), paper.paths[column]),
      ...beside(Number(ta.sensitizable), paper.sensitizable[column]),
      ...beside(Math.round((100 * coverage.covered) / coverage.lines), paper.lines[column]),
    ]);
  }
}
