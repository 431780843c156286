import type { Literals } from "@symatpg/structural";

/** A pattern's columns are the inputs. For a pair, they are those of the first vector and then those of the second. */
export class Columns {
  readonly inputCount: number;
  readonly hasPairs: boolean;
  readonly count: number;

  constructor(inputCount: number, hasPairs: boolean) {
    this.inputCount = inputCount;
    this.hasPairs = hasPairs;
    this.count = hasPairs ? 2 * inputCount : inputCount;
  }

  /** The text of a pattern, from a character code for each column. */
  spell(codes: Uint8Array): string {
    const text = Buffer.from(codes.buffer, codes.byteOffset, this.count).toString("latin1");
    return this.hasPairs ? `${text.slice(0, this.inputCount)} ${text.slice(this.inputCount)}` : text;
  }

  /** The opposite of `spell`. */
  codesOf(pattern: string): Uint8Array {
    return Buffer.from(this.hasPairs ? pattern.replace(" ", "") : pattern, "latin1");
  }

  /** The text of a cube, with `-` in the columns that it leaves open. */
  spellCube(literals: Literals): string {
    const codes = new Uint8Array(this.count).fill(OPEN);
    for (const literal of literals) codes[literal >> 1] = codeOf(literal);
    return this.spell(codes);
  }

  /** The literals of a pair, from those of its vectors. */
  join(first: Literals, second: Literals): Literals {
    return [...first, ...second.map((literal) => literal + 2 * this.inputCount)];
  }
}

export const ZERO = 0x30;
export const ONE = 0x31;
export const OPEN = 0x2d;

export function codeOf(literal: number): number {
  return ONE - (literal & 1);
}

/** The literals of one vector's cube. */
export function literalsOf(cube: string): Literals {
  const literals: number[] = [];
  for (let input = 0; input < cube.length; input++) {
    const code = cube.charCodeAt(input);
    if (code !== OPEN) literals.push(2 * input + ONE - code);
  }
  return literals;
}
