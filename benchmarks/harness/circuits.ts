import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { type Circuit, parseCircuit } from "symatpg";
import { inCheckout } from "./places.ts";

/** The netlist of that name, in circuits/ or anywhere below `directory`. Without a known ending it is a .bench file. */
export function findCircuit(name: string, directory?: string): string {
  for (const folder of [inCheckout("circuits"), ...(directory === undefined ? [] : [directory])]) {
    const paths = readdirSync(folder, { recursive: true, encoding: "utf8" });
    const path = paths.find((path) => [name, `${name}.bench`].includes(basename(path)));
    if (path !== undefined) return join(folder, path);
  }
  throw new Error(`Name a directory that has the circuit ${name} below it.`);
}

/** The circuits that the user chose, or else the `usual` ones, each as its name and its file. */
export function chooseCircuits(usual: string, directory: string | undefined, chosen: readonly string[] = []) {
  const names = chosen.length > 0 ? chosen : usual.split(/\s+/);
  return names.map((name) => ({ name, file: findCircuit(name, directory) }));
}

export function readCircuit(file: string): Circuit {
  return parseCircuit(readFileSync(file), { file });
}

/** The same patterns on every run, unless `below` draws them. */
export function randomPatterns({ inputs }: Circuit, count: number, below = seededDraws()): string[] {
  return Array.from({ length: count }, () => inputs.map(() => below(2)).join(""));
}

/** Whole numbers below a bound, by Park and Miller's generator. The tables in docs/ rest on this sequence. */
export function seededDraws(): (bound: number) => number {
  let state = 1;
  return (bound) => {
    state = (state * 48271) % 2147483647;
    return Math.floor((state / 2147483647) * bound);
  };
}
