// What each aid to a quick start saves: the command is built with and without it, and run on a tiny circuit.
// Usage: npm run bench -- start [ROUNDS]
import { cpSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { findCircuit } from "./harness/circuits.ts";
import { measureInTurn } from "./harness/commands.ts";
import { inCheckout, inScratch } from "./harness/places.ts";
import { printHeader, printRow } from "./harness/tables.ts";

const rounds = Number(process.argv[2] ?? 21);
const BUILDS = [
  { title: "As built", hasBytecode: true, hasLeanYargs: true },
  { title: "No bytecode", hasBytecode: false, hasLeanYargs: true },
  { title: "yargs's own platform layer", hasBytecode: true, hasLeanYargs: false },
  { title: "Neither aid", hasBytecode: false, hasLeanYargs: false },
];

process.chdir(inCheckout());
const { bundleCommand, storeBytecode } = await import(pathToFileURL("scripts/build/bundles.mjs").href);

const launchers: string[] = [];
for (const [k, { hasBytecode, hasLeanYargs }] of BUILDS.entries()) {
  const outdir = inScratch(`start-${k}`);
  rmSync(outdir, { recursive: true, force: true });
  for (const file of readdirSync("dist").filter((name) => name.startsWith("worker")))
    cpSync(join("dist", file), join(outdir, file));
  writeFileSync(join(outdir, "package.json"), '{ "type": "module" }');
  await bundleCommand({ outdir, hasLeanYargs });
  if (hasBytecode) storeBytecode(outdir);
  launchers.push(join(outdir, "cli.js"));
}
const empty = inScratch("empty.mjs");
writeFileSync(empty, "");
const titles = [...BUILDS.map(({ title }) => title), "Node with an empty module"];

for (const command of ["analyze", "atpg"]) {
  const words = [command, findCircuit("schneider")];
  const runs = measureInTurn(
    [...launchers, empty].map((file) => [process.execPath, file, ...words]),
    rounds,
  );
  printHeader(`${command} | ms | Beyond the first | CPU ms | Beyond the first`);
  for (const [k, run] of runs.entries()) {
    const times = (["seconds", "cpuSeconds"] as const).flatMap((key) => [run[key], run[key] - runs[0][key]]);
    printRow([titles[k], ...times.map((seconds) => (1000 * seconds).toFixed(0))]);
  }
}
