import type { Circuit, Line } from "@symatpg/circuit";
import { allVectors, respond } from "../../../test/support/respond.ts";

/** Every way to put 0 and 1 for the dashes. */
export function fillings(cube: string): string[] {
  return cube.includes("-") ? ["0", "1"].flatMap((value) => fillings(cube.replace("-", value))) : [cube];
}

/** The vectors under which a line of the good circuit has this value, found gate by gate. */
export function settingVectors(circuit: Circuit, line: Line, value: number): string[] {
  const { netlist, lineTable } = circuit;
  const outputs = Int32Array.of(lineTable.net[line]);
  const probed = { netlist: { ...netlist, outputs, flipFlopCount: 0 }, lineTable } as Circuit;
  return allVectors(circuit).filter((vector) => respond(probed, vector) === `${value}`);
}
