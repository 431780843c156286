import type { CellLibrary } from "../cell-library.ts";
import type { Include } from "../includes.ts";
import { refuser } from "../reading.ts";
import { decodeText, extensionOf, type Source } from "../text.ts";
import { readGenlib } from "./genlib-reader.ts";
import { readLiberty } from "./liberty-reader.ts";
import { parseGroups } from "./liberty-syntax.ts";

/** Comments are matched first, so that their words do not count. Otherwise a Liberty group, or a genlib cell. */
const FIRST_SIGN =
  /\/\*[\s\S]*?(?:\*\/|$)|\/\/.*|#.*|\b(library|cell)\s*\(|(?<!\S)(GATE|LATCH)\s+\S+\s+[\d.]/gi;

function looksLikeGenlib(text: string): boolean {
  for (const [, group, gate] of text.matchAll(FIRST_SIGN)) if (group ?? gate) return gate !== undefined;
  return false;
}

/** Reads a Liberty or a genlib file. */
export function parseLibrary(
  source: Source,
  file?: string,
  include?: Include,
  warnings: string[] = [],
): CellLibrary {
  const text = decodeText(source, file);
  const refuse = refuser(file);
  const isGenlib = extensionOf(file) === "genlib" || looksLikeGenlib(text);
  const cells = isGenlib
    ? readGenlib(text, refuse)
    : readLiberty(parseGroups({ text, file }, include, warnings));
  if (cells.length === 0) throw refuse("the file holds no cells. --library takes Liberty or genlib.", 1);
  return new Map(cells.map((cell) => [cell.name, cell]));
}
