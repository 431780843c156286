// Roth's five values. A line that is still X also remembers which of the other four have been ruled out for it,
// so its state is a set of them, one bit each. A gate's singular cover and its propagation D-cubes are then rows
// of one table, and D-intersection is a bitwise AND.
import { familyOf, Gate } from "@symatpg/circuit";
import type { FiveValue } from "./steps.ts";

/** A set of values. Bit `good + 2 * faulty` stands for the pair of values that a line has in the two circuits. */
export type Values = number;

export const ZERO: Values = 1;
/** 1 in the good circuit and 0 in the faulty one. */
export const D: Values = 2;
export const D_BAR: Values = 4;
export const ONE: Values = 8;
export const BINARY: Values = ZERO | ONE;
export const ERROR: Values = D | D_BAR;
export const ANY: Values = BINARY | ERROR;

const PAIRS = [0, 1, 2, 3];
const NAMES: readonly FiveValue[] = ["0", "D", "D'", "1"];

export function isSingle(values: Values): boolean {
  return (values & (values - 1)) === 0;
}

export function fiveValueOf(values: Values): FiveValue {
  return isSingle(values) ? NAMES[Math.log2(values)] : "X";
}

export function membersOf(values: Values): FiveValue[] {
  return [0, 3, 1, 2].filter((pair) => values & (1 << pair)).map((pair) => NAMES[pair]);
}

/** Where a kind of gate has its rows in the tables. */
export const Operation = { And: 0, Or: 256, Xor: 512 } as const;

/** A buffer is an AND of one input, and the constant 0 an OR of none. */
export function operationOf(gate: number): number {
  const family = familyOf(gate);
  if (family === Gate.Xor) return Operation.Xor;
  return family === Gate.Or || family === Gate.Zero ? Operation.Or : Operation.And;
}

/** The input value that leaves the other inputs to decide. */
export function neutralOf(operation: number): Values {
  return operation === Operation.And ? ONE : ZERO;
}

/** The input value that decides alone, or the empty set. */
export function controllingOf(operation: number): Values {
  return operation === Operation.Xor ? 0 : BINARY ^ neutralOf(operation);
}

export interface Calculus {
  /** At `operation + 16 * a + b`: what the output can be if two inputs are in `a` and `b`. */
  readonly forward: Uint8Array;
  /** At `operation + 16 * a + b`: what an input can be if the others give `a` and the output is in `b`. */
  readonly backward: Uint8Array;
  /** At `16 * inversion + a`: the set itself, or what an inverter makes of it. */
  readonly inverted: Uint8Array;
}

export function buildCalculus(): Calculus {
  const forward = new Uint8Array(3 * 256);
  const backward = new Uint8Array(3 * 256);
  const inverted = new Uint8Array(2 * 16);
  for (let a = 0; a <= ANY; a++) {
    inverted[a] = a;
    for (const x of PAIRS.filter((pair) => a & (1 << pair))) {
      inverted[16 + a] |= 1 << (x ^ 3);
      for (const y of PAIRS) {
        [x & y, x | y, x ^ y].forEach((z, kind) => {
          for (let b = 0; b <= ANY; b++) {
            if (b & (1 << y)) forward[256 * kind + 16 * a + b] |= 1 << z;
            if (b & (1 << z)) backward[256 * kind + 16 * a + b] |= 1 << y;
          }
        });
      }
    }
  }
  return { forward, backward, inverted };
}

/** How hard it is to give the net the value that `values` have in the good circuit: 1, if they allow both. */
export function costOf(control: Float64Array, net: number, values: Values): number {
  return control[2 * net + (values & (ONE | D) ? 1 : 0)];
}
