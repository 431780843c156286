import { counted, countRowsOf, firstOf, formatCount, jsonDocument, page, table, wrap } from "@symatpg/report";
import type { SwitchResult } from "../job/analyze-switches.ts";
import type { SwitchFaultTests, SwitchOutput } from "../switch/records.ts";
import { leftOut, listed, MOST_NAMES, MOST_ROWS, tabulateSteps } from "./steps.ts";

const LONGEST_FORMULA = 200;
const CUBES_IN_A_CELL = 6;

/** `more` holds further keys. */
export function switchTestsAsJson(record: SwitchResult, more: object = {}): Iterable<string> {
  const { functions, faults, steps } = record;
  return jsonDocument({
    ...record,
    functions: countRowsOf(functions),
    faults: countRowsOf(faults),
    steps: countRowsOf(steps),
    ...more,
  });
}

export function cellsAsJson(cells: readonly SwitchResult[], skipped: readonly object[]): Iterable<string> {
  return jsonDocument({ cells: countRowsOf(cells), skipped });
}

/** With `listsCubes`, every fault's cubes are written out in full. */
export function summarizeSwitchTests(record: SwitchResult, listsCubes: boolean): string {
  const { circuit, inputs, switches, functions, state, faults, steps } = record;
  const head = [
    `${circuit}: ${formatCount(switches)} ${switches === 1 ? "switch" : "switches"}, ${counted(inputs.length, "input")}`,
    ...wrap(firstOf(inputs, 4 * MOST_NAMES)),
  ];
  const outputs = [...functions.slice(0, MOST_ROWS).flatMap(describeOutput), ...leftOut(functions.length)];
  if (state?.kind === "feedback")
    return page(head, [`It ${describeState(state)}, so its faults are not analysed.`]);
  const named = (status: string) => faults.filter((one) => one.status === status).map(({ fault }) => fault);
  const detected = named("unknown").length > 0 ? "those found testable" : "all that have a test";
  const isOrdered = faults.some(({ example }) => example.length > 1);
  const title = isOrdered
    ? `A sequence of ${counted(steps.length, "vector")}`
    : `A set of ${counted(steps.length, "vector")}`;
  return page(
    head,
    outputs,
    state === null ? [] : [`It ${describeState(state)}.`],
    [`${counted(faults.length, "fault")}: ${tally(faults)}`],
    listsCubes ? faults.flatMap(listCubes) : tabulateFaults(faults),
    listed("No test exists for:", named("redundant")),
    listed("Not decided:", named("unknown")),
    steps.length === 0 ? [] : [`${title} detects ${detected}:`, ...tabulateSteps(steps)],
  );
}

/** One line for each cell of a library. */
export function summarizeCells(cells: readonly SwitchResult[]): string {
  const rows = cells.map(({ circuit, switches, functions, state, faults, steps }) => {
    const head = [circuit, String(switches)];
    if (state?.kind === "feedback") return [...head, "", "", "", describeState(state)];
    const count = (status: string) => String(faults.filter((fault) => fault.status === status).length);
    const does = [...functions.flatMap(describeOutput), ...(state === null ? [] : [describeState(state)])];
    return [
      ...head,
      count("testable"),
      count("redundant"),
      String(steps.length),
      does.map((line) => line.trim()).join("; "),
    ];
  });
  return page(table("lrrrrl", [["Cell", "Switches", "Testable", "No test", "Vectors", "Function"], ...rows]));
}

function describeState({ kind, nodes }: NonNullable<SwitchResult["state"]>): string {
  return `holds state ${kind === "feedback" ? "in a loop through" : "as charge on"} ${firstOf(nodes, 8).join(" ")}`;
}

function describeOutput(record: SwitchOutput): string[] {
  const { output, formula, ones, floating, fighting, unknown } = record;
  const isShort = (text: string | null) => text !== null && text.length <= LONGEST_FORMULA;
  const oddity = (what: string, count: bigint, when: string | null) =>
    count === 0n
      ? []
      : `  ${output} ${what} under ${counted(count, "vector")}${isShort(when) ? `: ${when}` : ""}`;
  return [
    isShort(formula) ? `${output} = ${formula}` : `${output} is 1 under ${counted(ones, "vector")}`,
    oddity("floats", floating, record.floatsWhen),
    oddity("is fought over", fighting, record.fightsWhen),
    oddity("is unknown", unknown, null),
  ].flat();
}

function kindOf({ status, by, example }: SwitchFaultTests): string {
  if (status !== "testable") return status === "redundant" ? "with no test" : "not decided";
  return example.length === 1 ? `by ${by}` : `by ${by} after ${example.length} vectors`;
}

function tally(faults: readonly SwitchFaultTests[]): string {
  const counts = new Map<string, number>();
  for (const fault of faults) counts.set(kindOf(fault), (counts.get(kindOf(fault)) ?? 0) + 1);
  return [...counts.keys()]
    .sort()
    .map((kind) => `${formatCount(counts.get(kind) ?? 0)} ${kind}`)
    .join(", ");
}

function tabulateFaults(faults: readonly SwitchFaultTests[]): string[] {
  const testable = faults.filter(({ status }) => status === "testable");
  if (testable.length === 0) return [];
  const rows = testable
    .slice(0, MOST_ROWS)
    .map(({ fault, tests, by, example, cubes, truncated, mayHaveMore }) => {
      const isWhole = example.length === 1 && !truncated && cubes.length <= CUBES_IN_A_CELL;
      return [
        fault,
        tests === null ? "?" : formatCount(tests) + (mayHaveMore ? "+" : ""),
        by ?? "",
        isWhole ? cubes.join(" ") : `such as ${example.join(" then ")}`,
      ];
    });
  return [...table("lrll", [["Fault", "Tests", "By", "Vectors"], ...rows]), ...leftOut(testable.length)];
}

function listCubes(record: SwitchFaultTests): string[] {
  const { fault, status, tests, example, cubes, truncated } = record;
  if (status !== "testable") return [];
  const before = example.length > 1 ? `, as in ${example.join(" then ")}` : "";
  return [
    `${fault}: ${record.mayHaveMore ? "at least " : ""}${tests === null ? "some tests" : counted(tests, "test")} ${kindOf(record)}${before}`,
    ...wrap(truncated ? [...cubes, "(and more; see --limit)"] : cubes),
  ];
}
