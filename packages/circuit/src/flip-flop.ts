import { CellDrawing } from "./cell.ts";
import { choice, type Expression, joined, negation, occurrencesIn } from "./expression.ts";
import type { Net } from "./net.ts";

/** The state at power-up, as the file gives it. */
export type Reset = 0 | 1 | "unknown";

/** When a flip-flop takes its data: on an edge or, as a latch does, during a level. */
export type Trigger = "rising" | "falling" | "high" | "low";

/**
 * A flip-flop that is cut. The k-th has its state in input `inputCount - flipFlopCount + k`, and its next state,
 * with every pin below taken into account, in the matching output column. `data`, `enable`, `set` and `clear` are
 * the values that it sees: active high, and behind the faults of its pins. A pin that it lacks is `NONE`.
 */
export interface FlipFlop {
  /** A `loop` is no flip-flop of the user's, but a net at which combinational feedback was cut. */
  readonly kind: "D" | "SR" | "JK" | "loop";
  /** The type's name in the file. */
  readonly type: string;
  /** D, or S and R, or J and K. A plain D flip-flop has the user's net here, and its branch ends in the column. */
  readonly data: readonly Net[];
  readonly enable: Net;
  /** Direct set and clear, which need no clock. If both are active, clear wins. See `direct-paths.ts`. */
  readonly set: Net;
  readonly clear: Net;
  readonly clock: Net;
  /** The name of a clock that is no net, such as one of BLIF's `.clock`. */
  readonly clockName?: string;
  readonly trigger: Trigger;
  /** Not given if the file does not say. */
  readonly reset: Reset | undefined;
}

/** A flip-flop with more than a D pin. The expressions are over its pins and `STATE`, and are active high. */
export interface FlipFlopType {
  readonly name: string;
  readonly kind: "D" | "SR" | "JK";
  /** Without the clock. */
  readonly pins: readonly string[];
  readonly data: readonly Expression[];
  readonly enable?: Expression | undefined;
  readonly set?: Expression | undefined;
  readonly clear?: Expression | undefined;
}

/** In a flip-flop's expressions, its present state. */
export const STATE = "(state)";

/** The next-state logic as a cell. Its probes are the data, then those of enable, set and clear that exist. */
export function drawNextState(type: FlipFlopType): CellDrawing {
  const { name, pins, data, enable, set, clear } = type;
  const next = nextStateOf(type);
  const readsState = occurrencesIn(next).includes(STATE);
  const outputs = [{ pin: "next", logic: next }];
  const probes = [...data, enable, set, clear].filter((probe) => probe !== undefined);
  return new CellDrawing({ name, pins: readsState ? [...pins, STATE] : pins, outputs, readsState }, probes);
}

/** The state after the next clock. */
export function nextStateOf(type: Omit<FlipFlopType, "name" | "pins">): Expression {
  const loaded = characteristicEquation(type);
  return overridden(type, type.enable === undefined ? loaded : choice(type.enable, loaded, STATE));
}

/** What the direct set and clear make of `value`. */
export function overridden(
  { set, clear }: Pick<FlipFlopType, "set" | "clear">,
  value: Expression,
): Expression {
  const raised = set === undefined ? value : joined("or", [set, value]);
  return clear === undefined ? raised : joined("and", [negation(clear), raised]);
}

function characteristicEquation({
  kind,
  data: [first, second],
}: Pick<FlipFlopType, "kind" | "data">): Expression {
  if (kind === "D") return first;
  if (kind === "JK") return choice(STATE, negation(second), first);
  return joined("or", [first, joined("and", [negation(second), STATE])]);
}
