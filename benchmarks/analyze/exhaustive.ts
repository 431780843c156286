// The rate of `analyze --exhaustive`, and the time that it projects for the whole circuit.
// Usage: npm run bench -- analyze/exhaustive FILE [SECONDS]
import { readFileSync, rmSync } from "node:fs";
import { MAY_STOP, measure, symatpg } from "../harness/commands.ts";
import { inScratch } from "../harness/places.ts";
import { sum } from "../harness/statistics.ts";
import { percent, printHeader, printRow } from "../harness/tables.ts";

const [file, timeout = "20"] = process.argv.slice(2);
const checkpoint = inScratch("exhaustive.checkpoint");
rmSync(checkpoint, { force: true });
const flags = ["--exhaustive", "--timeout", timeout, "--checkpoint", checkpoint];
const { seconds, megabytes } = measure(symatpg("analyze", file, ...flags), MAY_STOP);

// The work of a sweep is its vectors times its faults.
const lines = readFileSync(checkpoint, "utf8").trim().split("\n");
const entries = lines.map((line) => JSON.parse(line));
const all = sum(entries.map(({ sweep, inputs }) => (sweep ? sweep.length * 2 ** inputs.length : 0)));
const done = sum(entries.map(({ counts, from, to }) => (counts ? counts.length * (to - from) : 0)));
const [rate, minutes] = [(done / seconds).toExponential(1), ((seconds * all) / done / 60).toFixed(0)];
printHeader("Seconds | Share done | Fault-vectors a second | Projected minutes | MB");
printRow([seconds.toFixed(1), percent(done, all), rate, minutes, megabytes.toFixed(0)]);
