import type { Circuit } from "@symatpg/circuit";
import { circuitPieces, type WriteOptions, writtenFormatOf } from "@symatpg/formats";
import { save } from "../../output.ts";

/** Writes a netlist in the given format, or else in that of the path's extension, or else as `.bench`. */
export function saveCircuit(path: string, circuit: Circuit, options: WriteOptions = {}): Promise<boolean> {
  return save(path, circuitPieces(circuit, { ...options, format: options.format ?? writtenFormatOf(path) }));
}
