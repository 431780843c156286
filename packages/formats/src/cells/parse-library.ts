import type { CellLibrary } from "../cell-library.ts";
import { refuser } from "../reading.ts";
import { decodeText, extensionOf, type Source } from "../text.ts";
import { readGenlib } from "./genlib-reader.ts";
import { readLiberty } from "./liberty-reader.ts";

/** Reads a Liberty or a genlib file. */
export function parseLibrary(source: Source, file?: string): CellLibrary {
  const text = decodeText(source, file);
  const refuse = refuser(file);
  const isGenlib =
    extensionOf(file) === "genlib" || /^[ \t]*GATE\s+\S+\s+[\d.]/im.test(text.slice(0, 2 ** 16));
  const cells = (isGenlib ? readGenlib : readLiberty)(text, refuse);
  if (cells.length === 0) throw refuse("the file holds no cells. --library takes Liberty or genlib.", 1);
  return new Map(cells.map((cell) => [cell.name, cell]));
}
