import { InputError } from "@symatpg/circuit";
import { checkOptions, Is } from "@symatpg/jobs";
import type { AnalysisRecord, FaultRecord } from "@symatpg/report";
import { FORMAT, STOP_MESSAGES } from "@symatpg/report";

type Check = (value: unknown) => boolean;

const isText: Check = (value) => typeof value === "string";
const isNumber: Check = (value) => typeof value === "number";
const isWhole: Check = (value) => Number.isSafeInteger(value) && (value as number) >= 0;
const listOf =
  (check: Check): Check =>
  (value) =>
    Array.isArray(value) && value.every(check);
const orElse =
  (other: null | undefined, check: Check): Check =>
  (value) =>
    value === other || check(value);
const having =
  (checks: Record<string, Check>): Check =>
  (value) =>
    wrongKeyOf(value, checks) === undefined;

function wrongKeyOf(value: unknown, checks: Record<string, Check>): string | undefined {
  return Object.keys(checks).find((key) => !checks[key](Reflect.get(Object(value), key)));
}

const FAULT = {
  fault: isText,
  status: (value: unknown) => value === "testable" || value === "redundant" || value === "unknown",
  tests: orElse(null, (value) => typeof value === "string" && /^\d+$/.test(value)),
  probability: orElse(null, isNumber),
  estimate: orElse(undefined, having({ vectors: isWhole, low: isNumber, high: isNumber })),
};

const ANALYSIS = {
  circuit: isText,
  inputs: listOf(isText),
  leftOut: listOf(isText),
  stopped: orElse(null, (value) => typeof value === "string" && Object.hasOwn(STOP_MESSAGES, value)),
  seconds: isNumber,
  faults: listOf(having(FAULT)),
  shard: orElse(
    undefined,
    having({
      index: isWhole,
      count: isWhole,
      netlist: isText,
      settings: isText,
      total: isWhole,
      places: listOf(isWhole),
    }),
  ),
};

type Stored = Omit<AnalysisRecord, "faults"> & {
  format: unknown;
  faults: (Omit<FaultRecord, "tests"> & { tests: string | null })[];
};

/** Reads what `analyze --json` or `merge --json` wrote. `file` names it in errors. */
export function parseAnalysis(text: string, { file }?: { readonly file?: string }): AnalysisRecord;
export function parseAnalysis(text: string, options: { readonly file?: string } = {}): AnalysisRecord {
  checkOptions(options, { file: Is.text });
  const { file } = options;
  const stored = parseJson(text, file) as Stored | null;
  if (typeof stored?.format === "number" && stored.format > FORMAT) {
    throw new InputError(`this result has format ${stored.format}, which needs a later symatpg.`, { file });
  }
  const wrong = stored?.format === FORMAT ? wrongKeyOf(stored, ANALYSIS) : "format";
  if (stored === null || wrong !== undefined) {
    throw new InputError(`this is not a result of analyze: its "${wrong}" is missing or wrong.`, { file });
  }
  const { format: _, ...analysis } = stored;
  const { shard } = analysis;
  if (
    shard &&
    (shard.places.length !== stored.faults.length || shard.index < 1 || shard.index > shard.count)
  ) {
    throw new InputError('its "shard" does not fit its faults.', { file });
  }
  const faults = stored.faults.map((row) => ({
    ...row,
    tests: row.tests === null ? null : BigInt(row.tests),
  }));
  return { ...analysis, faults };
}

function parseJson(text: string, file: string | undefined): unknown {
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch (error) {
    const position = Number(
      /position (\d+)/.exec(String(error))?.[1] ?? (/end of JSON/.test(String(error)) ? text.length : 0),
    );
    const line = text.slice(0, position).split("\n").length;
    const cause = position >= text.trimEnd().length ? "the JSON is cut short" : "this is not JSON";
    throw new InputError(`${cause}. It should be what "analyze --json" wrote.`, { file, line });
  }
}
