import type { Circuit } from "@symatpg/circuit";
import { circuitPieces, lossesOf, type WriteOptions, writtenFormatOf } from "@symatpg/formats";
import { warn } from "../../input.ts";
import { save } from "../../output.ts";

/** Writes a netlist in the given format, else in that of the extension, else as `.bench`, and warns of what is lost. */
export function saveCircuit(path: string, circuit: Circuit, options: WriteOptions = {}): Promise<boolean> {
  const chosen = { ...options, format: options.format ?? writtenFormatOf(path) };
  for (const loss of lossesOf(circuit, chosen)) warn(loss);
  return save(path, circuitPieces(circuit, chosen));
}
