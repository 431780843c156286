import { InputError, locate } from "@symatpg/circuit";
import { excerpt, plural, wordsOf } from "../text.ts";
import type { Rows, Wanted } from "./rows.ts";
import { placeColumns } from "./table-reader.ts";

const COMMENT = /^\s*\*.*|(#|\/\/).*/;
/**
 * Atalanta numbers its patterns, in some builds after a word. It names a fault above its tests, and closes a `.vec`
 * file with END.
 */
const NUMBER = /^(?:[a-z]+\s+)?\d+\s*:/i;
const NO_VECTOR = /^(end|sep=.)$/i;
const FAULT = /\S\s*\/[01]$/;
const TITLE = /^"?(test ?)?(pattern|vector|response|input|output)s?"?[,;\s]*$/i;
const NAME_LIST = /^\*\s*primary (in|out)puts/i;

/** Whether the text is Atalanta's `.test`, whose lists of names are no header of a table. */
export function isAtalantaTest(lines: readonly string[]): boolean {
  return lines.slice(0, 10).some((line) => NAME_LIST.test(line));
}

/** One vector a line: a plain file, or Atalanta's `.test` or `.vec`. */
export function readVectors(lines: readonly string[], wanted: Wanted): Rows {
  const rows: string[] = [];
  const listed = { input: [] as string[], output: [] as string[] };
  let list: string[] | undefined;
  const isNumbered = lines.some((line) => NUMBER.test(line.trimStart()));
  lines.forEach((content, index) => {
    if (content.startsWith("*")) {
      const side = NAME_LIST.exec(content)?.[1].toLowerCase();
      list = side === undefined ? undefined : side === "in" ? listed.input : listed.output;
    }
    const text = content.replace(COMMENT, "").trim();
    if (NUMBER.test(text)) list = undefined;
    // Among plain vectors, `010/1` is a vector that cannot be read, and no fault's name.
    else if (FAULT.test(text) && (isNumbered || /[^\s01x/-]/i.test(text))) return;
    if (list !== undefined) for (const name of wordsOf(text)) list.push(name);
    else if (/[^\s,;]/.test(text) && !NO_VECTOR.test(text) && !(rows.length === 0 && TITLE.test(text))) {
      rows.push(readVector(text.replace(NUMBER, ""), wanted, index + 1));
    }
  });
  return inCircuitOrder(rows, listed[wanted.side], wanted);
}

function readVector(text: string, wanted: Wanted, line: number): string {
  const { circuit, file, side, columns, others } = wanted;
  if (text.length === columns.length && /^[01-]*$/.test(text)) return text;
  const groups =
    text
      .replace(/[_"']/g, "")
      .replace(/x/gi, "-")
      .match(/[^\s,;|]+/g) ?? [];
  const bits = groups.join("");
  if (/[^01-]/.test(bits)) {
    throw new InputError(`cannot read ${excerpt(text.trim())}. Write a 0, 1 or x for each ${side}.`, {
      file,
      line,
    });
  }
  const [own, other] = side === "input" ? groups : groups.toReversed();
  if (groups.length === 2 && own.length === columns.length && other.length === others.length) return own;
  if (bits.length === columns.length) return bits;
  const cause = `this line has ${plural(bits.length, "value")}, but ${circuit} has ${plural(columns.length, side)}`;
  throw new InputError(`${cause}. symatpg info --json lists them, with the flip-flops last.`, { file, line });
}

/** A file that names the same columns in another order is read by name. */
function inCircuitOrder(rows: string[], names: readonly string[], wanted: Wanted): Rows {
  const { columns, side, circuit, file } = wanted;
  if (names.length === 0 || names.join(" ") === columns.join(" ")) return { rows, warnings: [] };
  const places = placeColumns(names, wanted);
  if (names.length === columns.length && places.every((place) => place >= 0)) {
    return { rows: rows.map((row) => places.map((place) => row[place]).join("")), warnings: [] };
  }
  return {
    rows,
    warnings: [locate(`its ${side}s are not named as those of ${circuit}; taken by position`, { file })],
  };
}
