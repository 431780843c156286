// Times `info` on generated circuits of 100,000 and 1,000,000 gates, beside the time to build each netlist.
// Usage: npm run bench -- kbounded/info
import { generate, info } from "symatpg";
import { timed } from "../harness/commands.ts";
import { printHeader, printRow } from "../harness/tables.ts";

const SHAPES = [
  ["adder", (gates: number) => ({ bits: gates / 5 })],
  ["kbounded", (gates: number) => ({ blockInputs: 8, blocks: gates / 20 })],
  ["random", (gates: number) => ({ gates, inputs: 1000 })],
] as const;

printHeader("Kind | Gates | Building, s | info, s | k1 | k2 | Undecided stems");
for (const [kind, optionsFor] of SHAPES) {
  for (const size of [100_000, 1_000_000]) {
    const building = await timed(() => generate(kind, optionsFor(size)));
    const { result, seconds } = await timed(() => info(building.result));
    const { gates, k1, k2, undecidedStems } = result;
    printRow([kind, gates, building.seconds.toFixed(2), seconds.toFixed(2), k1, k2, undecidedStems]);
  }
}
