// What `release` runs: some 30 seconds in all for one build. Each workload says which part of its result is exact,
// and so the same from every correct build. The choice of patterns is not.
import { basename } from "node:path";
import type * as Library from "symatpg";
import type * as Bdds from "symatpg/bdd";
import { reading, writeNetlist } from "./formats/large-netlists.ts";
import { findCircuit } from "./harness/circuits.ts";
import { type Command, inLibrary, measure, type Printed, symatpg } from "./harness/commands.ts";
import { inScratch } from "./harness/places.ts";

interface Workload {
  readonly title: string;
  commandOf(build: string): Command;
  exactPartOf(output: string): unknown;
  /** A very short run needs this many times the rounds. */
  readonly repeats?: number;
}

/** Makes workloads of one command, from a file and flags. */
function command<Result>(name: string, exactPartOf: (result: Result) => unknown) {
  return (file: string, ...flags: string[]): Workload => ({
    title: [name, file, ...flags].map((word) => basename(word, ".bench")).join(" "),
    commandOf: (build) => [process.execPath, build, name, file, ...flags, "--json"],
    exactPartOf: (output) => exactPartOf(JSON.parse(output)),
  });
}

/** A process that prints nothing but exact results. */
function program(title: string, commandOf: (build: string) => Command): Workload {
  return { title, commandOf, exactPartOf: (output) => output };
}

const statusesOf = ({ faults }: { faults: readonly { status: string }[] }) =>
  faults.map(({ status }) => status);

const analyze = command<Printed<typeof Library.analyze>>("analyze", ({ faults }) =>
  faults.map(({ fault, tests }) => [fault, tests]),
);
const atpg = command("atpg", statusesOf);
const compare = command<Printed<typeof Library.compare>>("compare", ({ results }) => results.map(statusesOf));
const redundant = command<Printed<typeof Library.redundant>>("redundant", ({ faults }) =>
  faults.map(({ fault }) => fault).sort(),
);
const diagnose = command<Printed<typeof Library.faultClasses>>("diagnose", ({ classes }) =>
  classes.map(({ structural }) => structural.flat().sort().join()).sort(),
);
const info = command<Printed<typeof Library.info>>("info", ({ gates, faults }) => [gates, faults]);
const minimum = command<Printed<typeof Library.minimum>>("minimum", ({ optimal, patterns }) =>
  optimal ? patterns.length : "not proved",
);
const multiple = command<Printed<typeof Library.multiple>>("multiple", ({ complete }) => complete);
const paths = command<Printed<typeof Library.countPathClasses>>("paths", (counts) => [
  counts.total,
  counts.sensitizable,
  counts.critical,
  counts.delay,
]);
const report = command<{ circuit: string }>("report", ({ circuit }) => circuit);
const sequence = command<Printed<typeof Library.sequence>>("sequence", ({ faults }) =>
  faults.map(({ status, sequence }) => [status, sequence?.length]),
);
const switches = command("switch", statusesOf);
const cmos = command<Printed<typeof Library.cmos>>("cmos", ({ literals, internal }) =>
  [...literals, ...internal].map(({ status }) => status),
);

function generated(file: string, ...words: string[]): string {
  measure(symatpg("generate", ...words, "-o", inScratch(file)));
  return inScratch(file);
}

async function testTree({ generate, kboundedTest }: typeof Library): Promise<string> {
  const tree = generate("kbounded", { blockInputs: 10, blocks: 1023 });
  return (await kboundedTest(tree, [`${tree.inputs[0]}/0`])).status;
}

/** The number of ways to place ten queens, with a variable a square. */
function countQueens({ BddManager }: typeof Bdds): bigint {
  const n = 10;
  const manager = new BddManager(n * n);
  const squares = Array.from({ length: n * n }, (_, k) => ({ k, row: Math.floor(k / n), column: k % n }));
  const safeQueenOn = ({ k, row, column }: (typeof squares)[number]) =>
    squares.reduceRight((safe, other) => {
      const [down, across] = [Math.abs(other.row - row), Math.abs(other.column - column)];
      const attacks = other.k !== k && (down === 0 || across === 0 || down === across);
      return attacks ? safe.and(manager.variable(other.k).not()) : safe;
    }, manager.variable(k));
  const rows = Array.from({ length: n }, (_, row) => squares.slice(row * n, (row + 1) * n).map(safeQueenOn));
  const board = rows.map((row) => row.reduce((a, b) => a.or(b))).reduce((a, b) => a.and(b));
  return board.count();
}

/** The workloads of each family, on the public circuits below `directory`. */
export function familiesIn(directory: string | undefined): Record<string, () => Workload[]> {
  const file = (name: string) => findCircuit(name, directory);
  return {
    analyze: () => ["c880", "c1908", "c2670", "s13207.1"].map((name) => analyze(file(name))),
    atpg: () => [atpg(file("c7552")), atpg(file("s38417")), atpg(file("b14_C"), "--effort", "fast")],
    engines: () => [
      compare(file("c880"), "--collapse", "--engine", "bdd,dalg,lasar,podem,sat", "--threads", "1"),
    ],
    redundant: () => [redundant(file("s38417")), redundant(file("b15_C"))],
    diagnosis: () => [diagnose(file("c1908"), "--generate")],
    formats: () =>
      ["bench", "blif", "v"].map((format) => {
        const netlist = writeNetlist(format, 100_000, "chain");
        return program(`100,000 gates as .${format}`, (build) => reading(build, netlist));
      }),
    kbounded: () => [
      info(generated("adder.bench", "adder", "--bits", "10000")),
      program("a fault in 1,023 blocks", (build) => inLibrary(build, "index.js", testTree)),
    ],
    kernel: () => [program("10-queens", (build) => inLibrary(build, "bdd.js", countQueens))],
    minimum: () => ["c432", "c1908", "c2670", "s1238"].map((name) => minimum(file(name))),
    multiple: () => [
      multiple(file("c432"), "--complete"),
      multiple(file("s1238"), "--complete", "--max-faults", "2"),
    ],
    paths: () => [paths(file("c1908"), "--count"), paths(file("c880"), "--count", "--delay")],
    report: () => [report(file("c432"), "-o", inScratch("report.html"))],
    sequence: () => [sequence(file("s298"), "--from", "reset"), sequence(file("s386"), "--from", "unknown")],
    transistor: () => [switches(generated("alu.sp", "alu", "--bits", "8")), cmos(file("c880"))],
    start: () => [analyze, atpg, info].map((workloadOf) => ({ ...workloadOf(file("c17")), repeats: 5 })),
  };
}
