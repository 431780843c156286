import {
  type Expression,
  InputError,
  joined,
  negation,
  occurrencesIn,
  STATE,
  substitute,
} from "@symatpg/circuit";
import type { LibraryCell, Storage } from "../cell-library.ts";
import type { Refuse } from "../reading.ts";
import { parseFormula } from "./formula.ts";
import { type Group, parseGroups } from "./liberty-syntax.ts";

const STATE_GROUPS = /^(ff|latch|ff_bank|latch_bank|statetable)$/;

/** The cells of a Liberty file. One that cannot be a gate has a `problem`, and does not block the rest. */
export function readLiberty(text: string, refuse: Refuse): LibraryCell[] {
  const file = parseGroups(text, refuse);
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
    const setWins =
      set !== undefined &&
      clear !== undefined &&
      /^H$/i.test(group.attributes.get("clear_preset_var1") ?? "");
    const trigger = isLatch ? (isLow ? "low" : "high") : isLow ? "falling" : "rising";
    return { clock, trigger, data, set, clear: setWins ? joined("and", [clear, negation(set)]) : clear };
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
