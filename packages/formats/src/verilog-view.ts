import type { Circuit } from "@symatpg/circuit";

export interface Port {
  /** As Verilog spells it, escaped if need be. */
  readonly identifier: string;
  readonly direction: "input" | "output";
  /** `[7:0]`, or nothing for a single bit. */
  readonly range: string;
  /** Its columns among the circuit's inputs or outputs, from left to right. */
  readonly firstColumn: number;
  /** How Verilog refers to each of its bits. */
  readonly bits: readonly string[];
}

/** Where a simulator finds a flip-flop, by names below the top module. */
export interface Probe {
  /** What carries its state, and what carries the inverse, while no set or clear is active. */
  readonly state: readonly string[];
  readonly inverse: readonly string[];
  /** All that depends on its state, each with its value as an expression of the pins and of `state`. */
  readonly outputs: readonly { readonly net: string; value(scope: string, state: string): string }[];
  /** Whether the state is a variable that an `always` block assigns, and not the port of a cell. */
  readonly isVariable: boolean;
  /** With a direct set or clear: the expressions for whether one is active, and for what they make of `loaded`. */
  direct?(scope: string, loaded: string): { readonly isActive: string; readonly value: string };
  /** Its next state is this expression of its pins, in which `scope` goes before each name. */
  next(scope: string): string;
}

/** A circuit as a Verilog module: what a test bench must know of it. */
export interface VerilogView {
  readonly module: string;
  readonly ports: readonly Port[];
  /** A port that has no column: the clock that is added for flip-flops that have none. */
  readonly addedClock?: string | undefined;
  readonly probes: readonly Probe[];
}

/** The module that each circuit was read from, if that was Verilog. */
export const sourceViews = new WeakMap<Circuit, VerilogView>();
