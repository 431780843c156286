// Tries Koh and Kim's procedure against the exact method on small random circuits with fan-out.
// Usage: npm run bench -- multiple/claims
import { atpg, generate, minimumMultiple, parseCircuit, writeCircuit } from "symatpg";
import { sum } from "../harness/statistics.ts";
import { printHeader, printRow } from "../harness/tables.ts";

const CIRCUITS_A_KIND = 200;
const tallies = {
  nonredundant: { holds: 0, fails: 0, unknown: 0 },
  redundant: { holds: 0, fails: 0, unknown: 0 },
};
const isFull = (tally: Record<string, number>) => sum(Object.values(tally)) === CIRCUITS_A_KIND;
let smallest: { text: string; result: Awaited<ReturnType<typeof minimumMultiple>> } | undefined;

for (let seed = 1; !Object.values(tallies).every(isFull); seed++) {
  const drawn = generate("random", { inputs: 5 + (seed % 3), gates: 5 + (seed % 4), outputs: 1, seed });
  const text = writeCircuit(drawn).replaceAll("XNOR", "NOR").replaceAll("XOR", "NAND");
  const circuit = parseCircuit(text, { format: "bench" });
  if (!circuit.lines.some((line) => line.includes("->"))) continue;
  const { faults } = await atpg(circuit, { effort: "fast", threads: 1 });
  const kind = faults.some(({ status }) => status === "redundant") ? "redundant" : "nonredundant";
  if (isFull(tallies[kind])) continue;
  const result = await minimumMultiple(circuit, { method: "koh-kim" });
  tallies[kind][result.claim ?? "unknown"]++;
  const isSmaller = smallest === undefined || text.length < smallest.text.length;
  if (kind === "nonredundant" && result.claim === "fails" && isSmaller) smallest = { text, result };
}

printHeader("Circuits | A minimum | Not a minimum | Undecided");
for (const [kind, tally] of Object.entries(tallies)) printRow([kind, ...Object.values(tally)]);
if (smallest !== undefined) {
  const { patterns, smaller } = smallest.result;
  console.log(`\n${smallest.text}\nThe procedure: ${patterns.join(" ")}\nEnough: ${smaller?.join(" ")}`);
}
