import { csvField, jsonDocument, jsonRowsOf } from "@symatpg/report";
import type { DictionaryEntry } from "../dictionary.ts";

interface Dictionary {
  readonly outputs: readonly string[];
  readonly patterns: readonly string[];
  readonly faults: Iterable<DictionaryEntry>;
}

export function dictionaryAsJson(dictionary: Dictionary): Iterable<string> {
  return jsonDocument({ ...dictionary, faults: jsonRowsOf(dictionary.faults) });
}

/** A row for each fault and failing pattern. A fault that never fails has one row, with empty fields. */
export function* dictionaryAsCsv({ outputs, faults }: Dictionary): Iterable<string> {
  yield "fault,pattern,outputs\n";
  for (const { fault, failures } of faults) {
    const name = csvField(fault);
    if (failures.length === 0) yield `${name},,\n`;
    for (const failure of failures) {
      yield `${name},${failure.pattern},${csvField(failure.outputs.map((column) => outputs[column]).join(" "))}\n`;
    }
  }
}
