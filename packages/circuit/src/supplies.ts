// Power and ground that come in through the ports. Such an input keeps its column, and has one value in it.
import type { Declarations, Draft } from "./declarations.ts";
import { familyOf, Gate, inversionOf } from "./gate.ts";

/** 1 for power, and 0 for ground. */
export type Supply = 0 | 1;

/** A circuit, as far as its supplies go: the value of each, by its column. */
interface Supplied {
  readonly supplies: ReadonlyMap<number, Supply>;
}

/** A net that must have a supply's value. `isPin` says that a cell's pin asks for it, and not merely the net's name. */
export interface SupplyDraft {
  readonly net: Draft;
  readonly value: Supply;
  readonly isPin: boolean;
}

/**
 * The inputs behind the supply pins, through buffers and inverters, with their values. Those that are asked for both
 * values are `shorted`.
 */
export function traceSupplies(declared: Declarations, wanted: readonly SupplyDraft[]) {
  const { drivers, fanins, faninStart, names } = declared;
  const inputs = new Set(wanted.length > 0 ? declared.inputs : []);
  const values = new Map<Draft, Supply>();
  const shorted = new Set<Draft>();
  for (let { net, value } of wanted.filter(({ isPin }) => isPin)) {
    for (let left = names.length; left > 0 && familyOf(drivers[net]) === Gate.Buf; left--) {
      value = (value ^ inversionOf(drivers[net])) as Supply;
      net = fanins[faninStart[net]];
    }
    if (!inputs.has(net)) continue;
    if (values.get(net) === 1 - value) shorted.add(net);
    values.set(net, value);
  }
  for (const net of shorted) values.delete(net);
  return { values, shorted: [...shorted] };
}

/** Lets the gates and flip-flops that read one of these inputs read its value, as a tied pin does. */
export function tieReaders(declared: Declarations, values: ReadonlyMap<Draft, Supply>): void {
  for (const [input, value] of values) {
    const constant = declared.add(declared.names[input]);
    declared.hide(constant);
    declared.drive(constant, value ? Gate.One : Gate.Zero, declared.faninCount);
    declared.gates.push(constant);
    for (let pin = 0; pin < declared.faninCount; pin++) {
      if (declared.fanins[pin] === input) declared.fanins[pin] = constant;
    }
    for (const flipFlop of declared.flipFlops) if (flipFlop.next === input) flipFlop.next = constant;
  }
}

/** The pattern with each supply at its value. It is a vector or a cube, or several with spaces between them. */
export function powered({ supplies }: Supplied, pattern: string): string {
  if (supplies.size === 0) return pattern;
  const vectors = pattern.split(" ");
  for (const [column, value] of supplies) {
    vectors.forEach((vector, k) => {
      if (column < vector.length) vectors[k] = vector.slice(0, column) + value + vector.slice(column + 1);
    });
  }
  return vectors.join(" ");
}

export function allPowered(circuit: Supplied, patterns: readonly string[]): string[] {
  return patterns.map((pattern) => powered(circuit, pattern));
}
