import { JsonRows, jsonDocument, ROW_SEPARATOR } from "@symatpg/report";
import type { PathRecord, PathResult } from "../job/records.ts";

/** A record with bigints anywhere in it, as one JSON document. Each of the `lists` has an item a line. */
export function recordAsJson(record: object, ...lists: string[]): Iterable<string> {
  const text = (value: unknown): string =>
    JSON.stringify(value, (_key, inner: unknown) => (typeof inner === "bigint" ? String(inner) : inner));
  const fields = Object.entries(record).map(([key, value]) => {
    if (lists.includes(key)) return [key, new JsonRows(value.map(text))];
    return [key, value === undefined ? value : JSON.parse(text(value))];
  });
  return jsonDocument(Object.fromEntries(fields));
}

/** One JSON document that is written as its paths come, with the totals after them. */
export class PathJsonWriter {
  readonly #head: object;
  readonly #hasLines: boolean;
  #isEmpty = true;

  /** `head` is what is known beforehand. */
  constructor(head: object, hasLines: boolean) {
    this.#head = head;
    this.#hasLines = hasLines;
  }

  *rows(paths: Iterable<PathRecord>): Iterable<string> {
    for (const path of paths) {
      const row = {
        ...path,
        index: String(path.index),
        lines: this.#hasLines ? path.lines : undefined,
        activating: path.activating === null ? null : String(path.activating),
      };
      yield (this.#isEmpty ? `${this.#opening()}\n    ` : ROW_SEPARATOR) + JSON.stringify(row);
      this.#isEmpty = false;
    }
  }

  *end(result: PathResult): Iterable<string> {
    yield this.#isEmpty ? `${this.#opening()}]` : "\n  ]";
    const rest = Object.entries(result).filter(([key]) => key !== "paths" && !(key in this.#head));
    let isOpening = true;
    for (const piece of recordAsJson(Object.fromEntries(rest), "patterns", "pairs")) {
      if (!isOpening) yield piece;
      isOpening = false;
    }
  }

  #opening(): string {
    return `${[...jsonDocument(this.#head)].slice(0, -1).join("")},\n  "paths": [`;
  }
}
