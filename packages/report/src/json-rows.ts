import { JsonRows } from "./json.ts";

/** A list with one record a line. Each becomes text only as it is written. */
export function jsonRowsOf(records: Iterable<unknown>): JsonRows {
  function* texts(): Iterable<string> {
    for (const record of records) yield JSON.stringify(record);
  }
  return new JsonRows(texts());
}
