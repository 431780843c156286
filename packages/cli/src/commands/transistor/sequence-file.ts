import { InputError } from "@symatpg/circuit";
import { patternFormatOf, responsePieces } from "@symatpg/formats";
import { save } from "../../output.ts";

/** The other pattern formats describe a gate netlist, and have no place for a clock's phases or a current. */
export function checkSequenceFile(path: string | undefined): void {
  if (path === undefined || path === "-") return;
  if (["plain", "csv"].includes(patternFormatOf(path))) return;
  throw new InputError(`cannot write ${path}: these tests are written as .txt or .csv.`);
}

/** One vector a line, under a header of the inputs if the file is CSV. */
export async function saveSequence(
  path: string | undefined,
  inputs: readonly string[],
  vectors: readonly string[],
): Promise<void> {
  if (path === undefined) return;
  const pieces = responsePieces({ name: "", inputs: [], outputs: inputs }, vectors, patternFormatOf(path));
  await save(path, pieces);
}
