import { InputError } from "@symatpg/circuit";
import { parseAnalysis } from "@symatpg/counting";
import { FORMAT, STOP_MESSAGES } from "@symatpg/report";
import type { PlottedComparison, Reportable } from "./records.ts";

/** A value's `typeof`, with `?` if it may be null; a list of like items; or an object's keys. */
type Shape = string | readonly [Shape] | { readonly [key: string]: Shape };

const COMPARISON: Shape = {
  results: [
    {
      circuit: "string",
      engine: "string",
      detected: "number",
      redundant: "number",
      unknown: "number",
      seconds: "number",
      faults: [{ fault: "string", status: "string", reason: "string?", seconds: "number" }],
    },
  ],
  disagreements: [{ circuit: "string", fault: "string", message: "string" }],
  budget: { seconds: "number?", backtracks: "number?", nodes: "number?" },
  drop: "boolean",
  stopped: "string?",
};

/** Reads the JSON of `analyze`, `merge` or `compare`. `file` names it in errors. */
export function parseResult(text: string, file: string): Reportable {
  const stored = storedComparison(text);
  // The reader of analyses also explains what is not JSON, or is of a later format.
  if (stored === undefined) return parseAnalysis(text, { file });
  const wrong =
    misfitOf(stored, COMPARISON, "") ??
    (stored.stopped === null || Object.hasOwn(STOP_MESSAGES, stored.stopped) ? undefined : ".stopped");
  if (wrong === undefined) return stored;
  throw new InputError(`this is not a result of compare: its "${wrong.slice(1)}" is missing or wrong.`, {
    file,
  });
}

function storedComparison(text: string): PlottedComparison | undefined {
  try {
    const stored = JSON.parse(text);
    return stored.format === FORMAT && "results" in stored ? stored : undefined;
  } catch {
    return undefined;
  }
}

/** The path to the first part of `value` that does not have its shape. */
function misfitOf(value: unknown, shape: Shape, path: string): string | undefined {
  if (typeof shape === "string") {
    return shape.startsWith(typeof value) || (value === null && shape.endsWith("?")) ? undefined : path;
  }
  if (typeof value !== "object" || value === null || Array.isArray(value) !== Array.isArray(shape))
    return path;
  for (const key of Object.keys(Array.isArray(shape) ? value : shape)) {
    const inner = Reflect.get(shape, Array.isArray(shape) ? 0 : key);
    const wrong = misfitOf(Reflect.get(value, key), inner, `${path}.${key}`);
    if (wrong !== undefined) return wrong;
  }
  return undefined;
}
