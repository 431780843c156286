// How the time for a fault grows with k and with the circuit, for Lee's tables and for the other engines.
// Usage: npm run bench -- kbounded/growth
import { printHeader, printRow } from "../harness/tables.ts";
import { PEERS, timeTree } from "./timing.ts";

const shown = (milliseconds: number) => Number(milliseconds.toPrecision(2));

async function printTable(shapes: readonly number[][]): Promise<void> {
  printHeader(
    `k | Blocks | Gates | Partition | First fault | Further fault | Double fault | ${PEERS.join(" | ")}`,
  );
  for (const [k, blocks] of shapes) {
    const { gates, own, peers } = await timeTree(k, blocks);
    const cells = peers.map(({ time, aborts }) => `${shown(time)}${aborts > 0 ? ` (${aborts})` : ""}`);
    printRow([k, blocks, gates, ...own.map(shown), ...cells]);
  }
}

// These runs only have the code compiled.
for (const k of [4, 6, 8, 10]) await timeTree(k, 127);
await printTable([4, 5, 6, 7, 8, 9, 10, 12, 14].map((k) => [k, 63]));
await printTable([15, 63, 255, 1023, 4095].map((blocks) => [6, blocks]));
