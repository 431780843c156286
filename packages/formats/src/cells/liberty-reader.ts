import {
  type Expression,
  InputError,
  joined,
  negation,
  occurrencesIn,
  STATE,
  type Supply,
  substitute,
} from "@symatpg/circuit";
import type { LibraryCell, Storage } from "../cell-library.ts";
import { parseFormula } from "./formula.ts";
import type { Group } from "./liberty-syntax.ts";

const STATE_GROUPS = /^(ff|latch|ff_bank|latch_bank|statetable)$/;

/** The cells of a Liberty file. One that cannot be a gate has a `problem`, and does not block the rest. */
export function readLiberty(file: Group): LibraryCell[] {
  const cells = [file, ...groupsOf(file, "library")].flatMap((library) => groupsOf(library, "cell"));
  return cells.map((cell) => new CellReader(cell).read());
}

function groupsOf({ groups }: Group, wanted: string): Group[] {
  return groups.filter(({ kind }) => kind === wanted);
}

class CellReader {
  readonly #cell: Group;
  readonly #pins: readonly { name: string; direction: string; group: Group }[];
  /** What each name in a formula stands for. */
  readonly #meanings = new Map<string, Expression>();
  #problem: string | undefined;

  constructor(cell: Group) {
    this.#cell = cell;
    this.#pins = groupsOf(cell, "pin").flatMap((group) => {
      const direction =
        group.attributes.get("direction")?.toLowerCase() ??
        (group.attributes.has("function") ? "output" : "input");
      return group.names.map((name) => ({ name, direction, group }));
    });
  }

  read(): LibraryCell {
    const cell = this.#cell;
    const inputs = this.#pins.filter(({ direction }) => direction === "input").map(({ name }) => name);
    for (const input of inputs) this.#meanings.set(input, input);
    const states = cell.groups.filter(({ kind }) => STATE_GROUPS.test(kind));
    const isSimple = states.length === 1 && /^(ff|latch)$/.test(states[0].kind);
    if (states.length > 0 && !isSimple) this.#problem = "its state is not one ff or latch group";
    if (cell.groups.some(({ kind }) => kind === "bus" || kind === "bundle"))
      this.#problem ??= "it has a bus of pins";
    const storage = isSimple ? this.#storage(states[0]) : undefined;
    for (const { name, direction, group } of this.#pins) {
      // A function may name an internal pin, or an output that comes before it.
      const logic = /^(internal|output)$/.test(direction) ? this.#formula(group, "function") : undefined;
      if (logic === undefined || occurrencesIn(logic).length >= 1000 || this.#meanings.has(name)) continue;
      this.#meanings.set(name, logic);
    }
    const supplies = groupsOf(cell, "pg_pin").flatMap(({ names }) => names);
    const outputs = this.#pins.flatMap(({ name, direction, group }) => {
      const isSupply = direction === "inout" && !group.attributes.has("function") && isSupplyName(name);
      if (isSupply) supplies.push(name);
      if (direction === "input" || direction === "internal" || isSupply) return [];
      const [logic, threeState] = [this.#formula(group, "function"), this.#formula(group, "three_state")];
      if (direction !== "output") this.#problem ??= `its pin ${name} is ${direction}`;
      if (threeState !== undefined) this.#problem ??= `its pin ${name} is three-state`;
      if (logic === undefined) this.#problem ??= `its pin ${name} has no function`;
      return [{ pin: name, logic, threeState }];
    });
    if (new Set(this.#pins.map(({ name }) => name)).size < this.#pins.length)
      this.#problem ??= "two of its pins have one name";
    return {
      name: cell.names[0] ?? "",
      inputs,
      outputs,
      supplies,
      supplyValues: supplyValuesOf(cell),
      hasState: states.length > 0,
      storage,
      problem: this.#problem,
    };
  }

  #storage(group: Group): Storage | undefined {
    const [state, inverse] = group.names;
    this.#meanings.set(state, STATE).set(inverse, negation(STATE));
    const isLatch = group.kind === "latch";
    const data = this.#formula(group, isLatch ? "data_in" : "next_state");
    const clocking = this.#formula(group, isLatch ? "enable" : "clocked_on");
    const isLow = typeof clocking === "object" && clocking.operator === "not";
    const clock = isLow ? clocking.operands[0] : clocking;
    if (data === undefined || typeof clock !== "string" || clock === STATE) {
      this.#problem ??= `its ${group.kind} group has no data, or no single clock pin`;
      return undefined;
    }
    const [set, clear] = [this.#formula(group, "preset"), this.#formula(group, "clear")];
    const trigger = isLatch ? (isLow ? "low" : "high") : isLow ? "falling" : "rising";
    const storage = { clock, trigger, data, set, clear } as const;
    return set === undefined || clear === undefined
      ? storage
      : { ...storage, ...this.#whenBoth(group, set, clear) };
  }

  /**
   * While clear and preset are both active, `clear_preset_var1` gives the state and `clear_preset_var2` its inverse:
   * L, H, N for no change, T for a toggle, or X for unknown. In a circuit's flip-flop, clear wins.
   */
  #whenBoth({ names, attributes }: Group, set: Expression, clear: Expression): Partial<Storage> {
    const [first = "L", second] = [1, 2].map((k) => attributes.get(`clear_preset_var${k}`)?.toUpperCase());
    const both = joined("and", [set, clear]);
    const isComplement = second === undefined || ["LH", "HL", "NN"].includes(first + second);
    const overridden = new Map([
      ["L", joined("and", [negation(STATE), negation(both)])],
      ["H", joined("or", [negation(STATE), both])],
    ]);
    const inverse = isComplement ? undefined : overridden.get(second);
    if (inverse !== undefined) this.#meanings.set(names[1], inverse);
    const readsInverse = this.#pins.some(({ group }) =>
      group.attributes.get("function")?.split(/\W+/).includes(names[1]),
    );
    const cause = !/^[LHN]$/.test(first)
      ? `clear_preset_var1 is ${first}`
      : readsInverse && !isComplement && inverse === undefined
        ? `clear_preset_var2 is ${second}`
        : undefined;
    const conflict = cause === undefined ? undefined : { when: both, cause };
    const [onlySet, onlyClear] = [
      joined("and", [set, negation(clear)]),
      joined("and", [clear, negation(set)]),
    ];
    if (first === "N") return { set: onlySet, clear: onlyClear, enable: negation(both), conflict };
    return { clear: first === "H" ? onlyClear : clear, conflict };
  }

  #formula({ attributes }: Group, attribute: string): Expression | undefined {
    const text = attributes.get(attribute);
    if (text === undefined) return undefined;
    try {
      const written = parseFormula(text, { xor: "before and", refuse: (cause) => new InputError(cause) });
      return substitute(written, (name) => {
        const meaning = this.#meanings.get(name);
        if (meaning === undefined) throw new InputError(`"${name}" is no input pin.`);
        return meaning;
      });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.#problem ??= `in its ${attribute}, ${error.message.replace(/[.?]$/, "")}`;
      return undefined;
    }
  }
}

/** The usual names of power and ground. */
export function isSupplyName(name: string): boolean {
  return /^(gnd|vdd|vss|vcc|vpwr|vgnd|vpb|vnb|vnw|vpw)$/i.test(name);
}

/** Whether a name is that of power or of ground, if it says. The wells go with the sources of their transistors. */
export function supplyNamed(name: string): Supply | undefined {
  if (/gnd|vss|vee|ground|^(vnb|vpw|vbn)$/i.test(name)) return 0;
  return /vdd|vcc|pwr|power|^(vpb|vnw|vbp)$/i.test(name) ? 1 : undefined;
}

function supplyValuesOf(cell: Group): Map<string, Supply> {
  const values = new Map<string, Supply>();
  for (const { names, attributes } of groupsOf(cell, "pg_pin")) {
    const type = attributes.get("pg_type") ?? "";
    if (!/(power|ground|[np]well)$/i.test(type)) continue;
    for (const name of names) values.set(name, /(power|nwell)$/i.test(type) ? 1 : 0);
  }
  return values;
}
