import { InputError, locate } from "@symatpg/circuit";
import { checkOptions, Is } from "@symatpg/jobs";
import { decodeText, type Source, splitLines } from "../text.ts";
import { pairColumns } from "./csv.ts";
import type { Rows, Wanted } from "./rows.ts";
import { findHeader, ignoredOrder, readTable } from "./table-reader.ts";
import { isAtalantaTest, readVectors } from "./vector-reader.ts";

/** The columns of patterns and responses. A `Circuit` will do. */
export interface Ports {
  readonly name: string;
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  /** Inputs that a table need not have. */
  readonly leftOut?: readonly string[];
}

export interface ParseResponsesOptions {
  /** The path that messages cite. */
  readonly file?: string | undefined;
  /** Hears of what is odd about the file, but no reason to refuse it. */
  readonly onWarning?: ((warning: string) => void) | undefined;
}

export interface ParsePatternsOptions extends ParseResponsesOptions {
  /**
   * A pattern is two vectors with a space between them, as for transition faults. If the file has single vectors,
   * each is paired with the next. Default: false.
   */
  readonly pairs?: boolean | undefined;
}

/**
 * Reads patterns as strings of `0`, `1` and `-` in input order. The content shows the form: plain vectors,
 * Atalanta's `.test` or `.vec`, or CSV with a header of input names.
 * @throws InputError with the file, the line and the cause.
 */
export function parsePatterns(source: Source, circuit: Ports, options: ParsePatternsOptions = {}): string[] {
  checkOptions(options, { file: Is.text, pairs: Is.flag, onWarning: Is.callback });
  const { name, inputs, outputs, leftOut = [] } = circuit;
  const { file, pairs, onWarning } = options;
  const lines = splitLines(decodeText(source, file));
  const wanted = {
    circuit: name,
    file,
    side: "input",
    columns: inputs,
    optional: leftOut,
    others: outputs,
  } as const;
  if (!pairs) return readRows(lines, wanted, options);
  const both = { ...wanted, columns: pairColumns(inputs), optional: pairColumns(leftOut) };
  if (holdsPairs(lines, both)) {
    return readRows(lines, both, options).map(
      (row) => `${row.slice(0, inputs.length)} ${row.slice(inputs.length)}`,
    );
  }
  const vectors = readRows(lines, wanted, options);
  if (vectors.length === 1)
    throw new InputError("one vector makes no pair. Write two on each line.", { file, line: 1 });
  onWarning?.(locate("the file has one vector a line, so each is paired with the next", { file }));
  return vectors.slice(1).map((vector, index) => `${vectors[index]} ${vector}`);
}

/** Reads responses as strings in output order, from the same forms. In a table the header has output names. */
export function parseResponses(
  source: Source,
  circuit: Ports,
  options: ParseResponsesOptions = {},
): string[] {
  checkOptions(options, { file: Is.text, onWarning: Is.callback });
  const { name, inputs, outputs } = circuit;
  const { file } = options;
  const wanted = {
    circuit: name,
    file,
    side: "output",
    columns: outputs,
    optional: [],
    others: inputs,
  } as const;
  return readRows(splitLines(decodeText(source, file)), wanted, options);
}

function readRows(lines: readonly string[], wanted: Wanted, { onWarning }: ParseResponsesOptions): string[] {
  const header = isAtalantaTest(lines) ? undefined : findHeader(lines, wanted);
  const { rows, warnings }: Rows =
    header === undefined ? readVectors(lines, wanted) : readTable(lines, header, wanted);
  if (rows.length === 0) {
    const what = wanted.side === "input" ? "patterns" : "responses";
    throw new InputError(`the file holds no ${what}. Write one a line.`, { file: wanted.file, line: 1 });
  }
  if (header === undefined && !isAtalantaTest(lines)) warnings.push(...ignoredOrder(lines, wanted));
  for (const warning of warnings) onWarning?.(warning);
  return rows;
}

function holdsPairs(lines: readonly string[], both: Wanted): boolean {
  if (isAtalantaTest(lines)) return false;
  if (findHeader(lines, both) !== undefined) return true;
  const values = lines.map((line) => line.replace(/^\s*\d+\s*:|(#|\/\/).*/g, "").replace(/[\s,;_|]/g, ""));
  return values.find((line) => /^[01x-]+$/i.test(line))?.length === both.columns.length;
}
