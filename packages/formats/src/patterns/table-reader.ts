import { InputError, locate, suggest } from "@symatpg/circuit";
import { excerpt } from "../text.ts";
import { splitRow } from "./csv.ts";
import type { Rows, Wanted } from "./rows.ts";

const SEPARATORS = [",", ";", "\t", " "];
/** The header may stand below a title and some remarks. */
const MOST_TITLE_ROWS = 20;
const ABSENT = -1;
/** The start of a comment, with a label such as `inputs:`. A lone `#` in a cell heads a column of numbers. */
const COMMENT = /^\s*(#(?![,;\t])|\*|\/\/)\s*([\w ]+:)?/;

interface Header {
  readonly row: number;
  readonly separator: string;
  readonly cells: readonly string[];
  /** The cell of each wanted column. */
  readonly places: readonly number[];
  readonly found: number;
}

/** The row near the top that names the most of the wanted columns. Failing any, one that has them all in another case. */
export function findHeader(lines: readonly string[], wanted: Wanted): Header | undefined {
  const exact = bestHeader(lines, wanted, (cell) => cell);
  if (exact !== undefined) return exact;
  const respelled = bestHeader(lines, wanted, portSpeller(wanted));
  // One name may be a word of a title by chance.
  return respelled && 2 * respelled.found > wanted.columns.length - wanted.optional.length
    ? respelled
    : undefined;
}

/** Gives a word the spelling of the one port that differs from it only in case. */
function portSpeller({ columns, others }: Wanted): (word: string) => string {
  const ports = new Map<string, string | undefined>();
  for (const port of new Set([...columns, ...others])) {
    ports.set(port.toLowerCase(), ports.has(port.toLowerCase()) ? undefined : port);
  }
  return (word) => ports.get(word.toLowerCase()) ?? word;
}

/** Warns of a comment above the vectors that seems to give the columns in another order, but is no header. */
export function ignoredOrder(lines: readonly string[], wanted: Wanted): string[] {
  const spell = portSpeller(wanted);
  const columnOf = new Map(wanted.columns.map((name, column) => [name, column] as const).reverse());
  for (const [row, line] of lines.entries()) {
    if (isVector(line)) break;
    if (!COMMENT.test(line)) continue;
    const words = line.replace(COMMENT, "").match(/[^\s,;:|"(){}]+/g) ?? [];
    const named = [...new Set(words.flatMap((word) => columnOf.get(spell(word)) ?? []))];
    const isList = named.length === columnOf.size || 2 * named.length > words.length;
    if (isList && named.some((column, k) => column < named[k - 1])) {
      const cause = `this comment does not list just the ${wanted.side}s, so the columns are taken by position`;
      return [locate(cause, { file: wanted.file, line: row + 1 })];
    }
  }
  return [];
}

function isVector(line: string): boolean {
  return /^(\d+:)?[\s,;"01xX_-]*$/.test(line.replace(/(#|\/\/).*/, "").trim()) && /^[^#/]*[01]/.test(line);
}

function bestHeader(
  lines: readonly string[],
  wanted: Wanted,
  spell: (cell: string) => string,
): Header | undefined {
  let best: Header | undefined;
  for (let row = 0, titles = 0; row < lines.length && titles < MOST_TITLE_ROWS; row++) {
    if (lines[row].trim() === "") continue;
    titles++;
    // Nets may be named 0, 1 or x, but a row of nothing else is data.
    if (/^[\s,;"01xX_-]*$/.test(lines[row]) && !isWholeHeader(lines[row], wanted)) continue;
    // A vector may have names in a remark behind it.
    if (/^\s*(\d+:)?[\s01xX_-]+(#|\/\/)/.test(lines[row])) continue;
    const content = lines[row].replace(COMMENT, "");
    for (const separator of SEPARATORS) {
      if (separator === " " && /^\s*\d+:/.test(content)) continue;
      const cells = splitRow(content, separator).map(spell);
      const places = placeColumns(cells, wanted);
      const found = places.filter((place) => place !== ABSENT).length;
      // A line of words may hold a name or two by chance.
      if (separator === " " && found < wanted.columns.length && 2 * found <= cells.length) continue;
      if (content !== lines[row] && !isHeaderInComment(cells, places, wanted)) continue;
      if (found > (best?.found ?? 0)) best = { row, separator, cells, places, found };
    }
    if (best?.found === wanted.columns.length) break;
  }
  return best;
}

/** A comment counts only if it lists ports and nothing else, and not just as a plain file has them anyway. */
function isHeaderInComment(cells: readonly string[], places: readonly number[], wanted: Wanted): boolean {
  if (places.includes(ABSENT) || cells.every((_, place) => places[place] === place)) return false;
  const ports = new Set([...wanted.columns, ...wanted.others]);
  return cells.every((cell) => ports.has(cell));
}

function isWholeHeader(row: string, { columns }: Wanted): boolean {
  const names = row
    .trim()
    .split(/[\s,;"]+/)
    .filter(Boolean);
  if (names.every((name) => name.length === 1) && !/[,;]/.test(row)) return false;
  return (
    names.some((name) => !/^[01]$/.test(name)) &&
    columns.every((column) => names.includes(column)) &&
    names.length > 1
  );
}

/** A name that is in several columns is matched in order. An output that is also an input takes the later cell. */
export function placeColumns(cells: readonly string[], { columns, side }: Wanted): number[] {
  const cellsOf = new Map<string, number[]>();
  cells.forEach((cell, place) => {
    const name = cell.replace(/^'(?=[=+\-@])/, "");
    const places = cellsOf.get(name) ?? [];
    cellsOf.set(name, places);
    places.push(place);
  });
  if (side === "input") return columns.map((name) => cellsOf.get(name)?.[0] ?? ABSENT);
  const take = (places: number[] = []) => (places.length > 1 ? places.pop() : places[0]) ?? ABSENT;
  return columns
    .toReversed()
    .map((name) => take(cellsOf.get(name)))
    .reverse();
}

/** The rows below a header of names in any order, as a spreadsheet saves them. Other columns are passed over. */
export function readTable(lines: readonly string[], header: Header, wanted: Wanted): Rows {
  const { columns, side, file, optional } = wanted;
  const { cells: names, places } = header;
  const refuse = (cause: string, row: number) => new InputError(cause, { file, line: row + 1 });
  const missing = columns.find((name, column) => places[column] === ABSENT && !optional.includes(name));
  if (missing !== undefined) {
    const known = new Set(columns);
    const hint = suggest(
      missing,
      names.filter((name) => !known.has(name)),
    );
    throw refuse(`the header has no column for ${side} "${missing}".${hint || " Add one."}`, header.row);
  }
  const repeated = repeatedColumn(names, wanted);
  if (repeated !== undefined)
    throw refuse(`the header has two columns for ${side} "${repeated}". Keep one.`, header.row);
  const above = lines
    .slice(0, header.row)
    .findIndex((line) => isVector(line) && valuesIn(line) >= header.found);
  if (above >= 0)
    throw refuse(`this row stands above the header on line ${header.row + 1}. Move it below.`, above);
  const rows: string[] = [];
  for (let row = header.row + 1; row < lines.length; row++) {
    if (/^[\s,;"]*$|^\s*(#(\s|$)|\/\/)/.test(lines[row])) continue;
    const cells = cellsOfRow(lines[row], header);
    if (cells.slice(names.length).some((cell) => cell !== "")) {
      throw refuse(`this row has ${cells.length} cells, but the header has ${names.length}.`, row);
    }
    const bits = places.map((place, column) => {
      const bit = place === ABSENT ? "0" : bitOf(cells[place] ?? "");
      if (bit !== undefined) return bit;
      throw refuse(`${side} "${columns[column]}" needs 0, 1 or x, not ${excerpt(cells[place] ?? "")}.`, row);
    });
    rows.push(bits.join(""));
  }
  return { rows, warnings: [] };
}

function valuesIn(vector: string): number {
  return vector.replace(/^\s*\d+:|(#|\/\/).*|[^01x-]/gi, "").length;
}

/** A wanted name that the header has more often than the circuit does. */
function repeatedColumn(names: readonly string[], { columns, others }: Wanted): string | undefined {
  const spare = new Map<string, number>();
  for (const name of [...columns, ...others]) spare.set(name, (spare.get(name) ?? 0) + 1);
  for (const name of names) spare.set(name, (spare.get(name) ?? 0) - 1);
  return columns.find((name) => (spare.get(name) ?? 0) < 0);
}

/** Below a header of names, a vector may still be written as in a plain file. */
function cellsOfRow(row: string, { separator, cells }: Header): string[] {
  const bits = /^([\s01x_-]+)(#.*)?$/i.exec(row)?.[1].replace(/[\s_]/g, "");
  return bits?.length === cells.length ? [...bits] : splitRow(row, separator);
}

function bitOf(cell: string): string | undefined {
  if (cell === "0" || cell === "1") return cell;
  if (/^'?[x-]$/i.test(cell)) return "-";
  if (/^('?0([.,]0+)?(e\+?0+)?|false)$/i.test(cell)) return "0";
  return /^('?1([.,]0+)?(e\+?0+)?|true)$/i.test(cell) ? "1" : undefined;
}
