import { writeFileSync } from "node:fs";
import type * as Library from "symatpg";
import { type Command, inLibrary } from "../harness/commands.ts";
import { inScratch } from "../harness/places.ts";

const INPUTS = 64;

const each = (from: number, to: number, text: (net: number) => unknown, between = "\n") =>
  Array.from({ length: to - from }, (_, k) => text(from + k)).join(between);
const inputs = (between: string) => each(0, INPUTS, (net) => `n${net}`, between);

/** Net `g` is a gate on the net before it and on `other(g)`, and the last net is the output. */
const WRITERS: Record<string, (end: number, other: (g: number) => number) => string> = {
  bench: (end, other) =>
    `${each(0, INPUTS, (net) => `INPUT(n${net})`)}\nOUTPUT(n${end - 1})\n${each(INPUTS, end, (g) => `n${g} = NAND(n${g - 1}, n${other(g)})`)}\n`,
  blif: (end, other) =>
    `.inputs ${inputs(" ")}\n.outputs n${end - 1}\n${each(INPUTS, end, (g) => `.names n${g - 1} n${other(g)} n${g}\n11 0`)}\n.end\n`,
  v: (end, other) =>
    `module m (input ${inputs(", ")}, output n${end - 1});\n${each(INPUTS, end, (g) => `nand (n${g}, n${g - 1}, n${other(g)});`)}\nendmodule\n`,
  aag: (end, other) =>
    `aag ${end} ${INPUTS} 0 1 ${end - INPUTS}\n${each(0, INPUTS, (net) => 2 * net + 2)}\n${2 * end}\n${each(INPUTS, end, (g) => `${2 * g + 2} ${2 * g + 1} ${2 * other(g) + 3}`)}\n`,
  eqn: (end, other) =>
    `INORDER = ${inputs(" ")};\nOUTORDER = n${end - 1};\n${each(INPUTS, end, (g) => `n${g} = !(n${g - 1} * n${other(g)});`)}\n`,
};
const SHAPES = {
  chain: (g: number) => g % INPUTS,
  scattered: (g: number) => (Math.imul(g, 0x9e3779b9) >>> 0) % g,
};

export const FORMATS = Object.keys(WRITERS);

/** Writes a netlist of two-input gates, and gives its path. */
export function writeNetlist(format: string, gates: number, shape: keyof typeof SHAPES): string {
  const file = inScratch(`reading.${format}`);
  writeFileSync(file, WRITERS[format](INPUTS + gates, SHAPES[shape]));
  return file;
}

/** A process that only reads a netlist, and prints its number of inputs. */
export function reading(build: string, file: string): Command {
  const read = ({ parseCircuit }: typeof Library, path: string) =>
    parseCircuit(process.getBuiltinModule("node:fs").readFileSync(path), { file: path }).inputs.length;
  return inLibrary(build, "index.js", read, file);
}
