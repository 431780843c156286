// Kinoshita, Takamatsu and Shibata, "On generating tests for combinational circuits by structure description
// functions": the three classes of paths.
import { type Net, Random } from "@symatpg/circuit";
import type { Activation, DelayTest } from "./records.ts";
import type { Path } from "./steps.ts";

export interface Finding extends Activation {
  readonly path: Path;
}

export const NON_CRITICAL: Activation = Object.freeze({
  class: "non-critical",
  values: Object.freeze([]),
  vectors: Object.freeze([]),
  activating: 0n,
  cubes: Object.freeze([]),
  truncated: false,
});

export const UNTESTABLE: DelayTest = Object.freeze({ status: "untestable", vectors: Object.freeze([]) });

/** Where witnesses of a path come from: a vector that meets a property, if there is one. */
export type WitnessOf = (property: "sensitizable" | "falling" | "rising") => string | undefined;

/** The paper's property 1: a path's class follows from which sets of vectors are empty. */
export function classify(
  source: Net,
  witnessOf: WitnessOf,
): Pick<Activation, "class" | "values" | "vectors"> {
  const both = witnessOf("sensitizable");
  const witnesses = ([0, 1] as const).flatMap((value) => {
    const vector = both ?? witnessOf(value === 0 ? "falling" : "rising");
    return vector === undefined ? [] : [{ value, vector: withValue(vector, source, value) }];
  });
  return {
    class: both !== undefined ? "sensitizable" : witnesses.length > 0 ? "critical" : "non-critical",
    values: witnesses.map(({ value }) => value),
    vectors: witnesses.map(({ vector }) => vector),
  };
}

export function withValue(vector: string, input: Net, value: number): string {
  return `${vector.slice(0, input)}${value}${vector.slice(input + 1)}`;
}

/** The random choices for one path. They do not depend on which thread takes it, or after which others. */
export function randomFor(path: Path, seed: number): Random {
  return new Random(path.reduce((hash, step) => Math.imul(hash ^ (hash >>> 15) ^ step, 0x2c1b3c6d), seed));
}

export const ZERO = "0".charCodeAt(0);
const decoder = new TextDecoder();

/** The characters of a random vector. */
export function randomCharacters(length: number, random: Random): Uint8Array {
  const characters = new Uint8Array(length);
  for (let at = 0, bits = 0; at < length; at++, bits >>>= 1) {
    if (at % 32 === 0) bits = random.word();
    characters[at] = ZERO + (bits & 1);
  }
  return characters;
}

export function textOf(characters: Uint8Array): string {
  return decoder.decode(characters);
}
