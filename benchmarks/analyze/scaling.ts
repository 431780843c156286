// Two threads against one. The ceiling is what this machine gives two one-thread runs that share nothing.
// Usage: npm run bench -- analyze/scaling DIRECTORY [CIRCUIT...]
import { chooseCircuits } from "../harness/circuits.ts";
import { measure, symatpg } from "../harness/commands.ts";
import { printHeader, printRow } from "../harness/tables.ts";

const [directory, ...chosen] = process.argv.slice(2);
const TWICE = ["sh", "-c", '"$@" & "$@"; wait', "sh"];

printHeader("Circuit | One thread, s | Two threads, s | Gain | Ceiling");
for (const { name, file } of chooseCircuits("c3540 c5315 c7552 s38417", directory, chosen)) {
  const on = (threads: string) => symatpg("analyze", file, "--threads", threads);
  const [one, two, pair] = [on("1"), on("2"), [...TWICE, ...on("1")]].map((each) => measure(each).seconds);
  printRow([name, one.toFixed(1), two.toFixed(1), (one / two).toFixed(2), ((2 * one) / pair).toFixed(2)]);
}
