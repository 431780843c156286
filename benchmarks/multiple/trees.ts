// Times Lee and Harlow's minimum sets for fan-out-free circuits against the size of the answer, beside `atpg`.
// Usage: npm run bench -- multiple/trees
import { atpg, generate, minimumMultiple } from "symatpg";
import { printHeader, printRow } from "../harness/tables.ts";

const ATPG_SECONDS = 3;
const MOST_ATPG_INPUTS = 10_000;

printHeader("Inputs | Patterns | Million bits | Seconds | ns a bit | atpg: patterns | Seconds");
for (const inputs of [1000, 3000, 10_000, 30_000]) {
  const tree = generate("tree", { inputs });
  const { patterns, optimal, seconds } = await minimumMultiple(tree, { method: "lee-harlow" });
  if (!optimal) throw new Error(`The set for ${inputs} inputs is not a minimum.`);
  const bits = patterns.length * inputs;
  const peer = inputs > MOST_ATPG_INPUTS ? undefined : await atpg(tree, { timeout: ATPG_SECONDS });
  const peerCells = peer?.stopped === null ? [peer.patterns.length, peer.seconds.toFixed(2)] : ["", ""];
  const own = [(bits / 1e6).toFixed(2), seconds.toFixed(3), ((1e9 * seconds) / bits).toFixed(0)];
  printRow([inputs, patterns.length, ...own, ...peerCells]);
}
