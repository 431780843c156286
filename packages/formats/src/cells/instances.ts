import {
  type CellType,
  type CircuitBuilder,
  type Expression,
  evaluateExpression,
  type FlipFlopType,
  occurrencesIn,
  type Reset,
  STATE,
  suggest,
  TIED,
} from "@symatpg/circuit";
import type { CellLibrary, LibraryCell, LibraryOutput, Storage } from "../cell-library.ts";
import type { Refuse } from "../reading.ts";
import { isSupplyName, supplyNamed } from "./liberty-reader.ts";
import type { SpareNets } from "./spare-nets.ts";
import { yosysCell } from "./yosys-cells.ts";

export interface CellInstance {
  readonly cell: LibraryCell;
  /** With its place in the hierarchy. */
  readonly name: string;
  /** The net on each pin that is connected. */
  readonly nets: ReadonlyMap<string, string>;
  readonly line: number;
  /** The net that clocks a latch of a genlib file, which has no pin for it. */
  readonly clock?: string | undefined;
  readonly clockName?: string | undefined;
  /** The power-up state of the flip-flop that drives a net. */
  readonly resetOf?: (net: string) => Reset | undefined;
}

/** Declares instances of library cells and of Yosys's own. */
export class CellInstances {
  readonly #builder: CircuitBuilder;
  readonly #library: Map<string, LibraryCell>;
  readonly #hasLibrary: boolean;
  readonly #spares: SpareNets;
  readonly #refuse: Refuse;
  /** By the cell's name and the outputs that are connected. */
  readonly #types = new Map<string, CellType>();
  readonly #flipFlopTypes = new Map<LibraryCell, FlipFlopType>();

  constructor(builder: CircuitBuilder, library: CellLibrary, spares: SpareNets, refuse: Refuse) {
    this.#builder = builder;
    this.#library = new Map(library);
    this.#hasLibrary = library.size > 0;
    this.#spares = spares;
    this.#refuse = refuse;
  }

  find(name: string): LibraryCell | undefined {
    const cell = this.#library.get(name) ?? yosysCell(name);
    if (cell !== undefined && !this.#library.has(name)) this.#library.set(name, cell);
    return cell;
  }

  /** The error for a type that is neither a cell nor one of the file's own `modules`. */
  unknown(name: string, modules: Iterable<string>, line: number): Error {
    const remedy = name.startsWith("$")
      ? " Have Yosys map it to gates and plain flip-flops, with synth and dffunmap."
      : suggest(name, [...modules, ...this.#library.keys()]) ||
        (this.#hasLibrary ? " The library does not have it." : " Give its library with --library.");
    return this.#refuse(`the cell "${name}" is not defined.${remedy}`, line);
  }

  declare(instance: CellInstance): void {
    const { cell, nets, line } = instance;
    if (cell.problem !== undefined) {
      throw this.#refuse(
        `the cell ${cell.name} cannot be tested: ${cell.problem}. Map the design without it.`,
        line,
      );
    }
    for (const [pin, net] of nets) {
      if (cell.outputs.some((output) => output.pin === pin)) continue;
      if (cell.inputs.includes(pin) && !isSupplyName(pin)) continue;
      if (cell.supplies.includes(pin) || isSupplyName(pin))
        this.#spares.supply(net, cell.supplyValues?.get(pin) ?? supplyNamed(pin) ?? supplyNamed(net));
      else {
        const pins = [...cell.inputs, ...cell.outputs.map((output) => output.pin)];
        throw this.#refuse(
          `the cell ${cell.name} has no pin "${pin}". Its pins are ${pins.join(", ")}.`,
          line,
        );
      }
    }
    const outputs = cell.outputs.filter(({ pin }) => nets.has(pin));
    const tied = outputs.find(({ pin }) => TIED.some((constant) => constant === nets.get(pin)));
    if (tied !== undefined)
      throw this.#refuse(`the output ${tied.pin} of ${instance.name} is tied to a constant.`, line);
    if (cell.storage !== undefined) this.#declareFlipFlop(instance, cell.storage, outputs);
    else if (outputs.length > 0) this.#declareLogic(instance, outputs);
  }

  /** An open input reads a net of its own, which nothing drives. */
  #netOn({ name, nets }: CellInstance, pin: string): string {
    return nets.get(pin) ?? `${name}.${pin}`;
  }

  #declareLogic(instance: CellInstance, outputs: readonly LibraryOutput[], state?: string): void {
    const { cell, line } = instance;
    const key = `${cell.name} ${outputs.map(({ pin }) => pin).join(" ")}`;
    let type = this.#types.get(key);
    if (type === undefined) {
      const functions = outputs.map(({ pin, logic = false }) => ({ pin, logic }));
      const used =
        state === undefined
          ? cell.inputs
          : pinsIn(
              cell,
              functions.map(({ logic }) => logic),
            );
      const pins = state === undefined ? used : [...used, STATE];
      type = { name: cell.name, pins, outputs: functions, readsState: state !== undefined };
      this.#types.set(key, type);
    }
    const fanins = type.pins.map((pin) =>
      state !== undefined && pin === STATE ? state : this.#netOn(instance, pin),
    );
    this.#builder.cell(
      outputs.map(({ pin }) => this.#netOn(instance, pin)),
      type,
      fanins,
      line,
    );
  }

  #declareFlipFlop(instance: CellInstance, storage: Storage, outputs: readonly LibraryOutput[]): void {
    const { cell, nets, line } = instance;
    if (storage.conflict !== undefined && canHold(storage.conflict.when, nets)) {
      const cause = `its ${storage.conflict.cause}, so it has no known value while clear and preset are both active`;
      throw this.#refuse(`the cell ${cell.name} cannot be tested: ${cause}. Tie one of them off.`, line);
    }
    const isState = ({ logic }: LibraryOutput) => logic === STATE;
    const statePin = (outputs.find(isState) ?? cell.outputs.find(isState))?.pin ?? "state";
    const q = this.#netOn(instance, statePin);
    const clock = storage.clock === "" ? instance.clock : this.#netOn(instance, storage.clock);
    const clocking = {
      clock,
      clockName: instance.clockName,
      trigger: storage.trigger,
      reset: instance.resetOf?.(q),
    };
    const type = this.#flipFlopType(cell, storage);
    const fanins = type.pins.map((pin) => this.#netOn(instance, pin));
    const { data, enable, set, clear } = storage;
    const isPlain = data === type.pins[0] && (enable ?? set ?? clear) === undefined;
    if (isPlain) this.#builder.flipFlop(q, fanins[0], line, clocking);
    else this.#builder.flipFlopCell(q, type, fanins, line, clocking);
    for (const output of outputs) {
      if (output.pin === statePin) continue;
      const declare = () => this.#declareLogic(instance, [output], q);
      const readsPins = occurrencesIn(output.logic ?? false).some((pin) => pin !== STATE);
      if (readsPins) declare();
      else this.#spares.add(nets.get(output.pin) as string, undefined, declare);
    }
  }

  #flipFlopType(cell: LibraryCell, { data, enable, set, clear }: Storage): FlipFlopType {
    const type = this.#flipFlopTypes.get(cell) ?? {
      name: cell.name,
      kind: "D",
      pins: pinsIn(cell, [data, enable ?? true, set ?? false, clear ?? false]),
      data: [data],
      enable,
      set,
      clear,
    };
    this.#flipFlopTypes.set(cell, type);
    return type;
  }
}

/** Whether the nets on the pins can make `condition` true. With many nets, that is assumed. */
function canHold(condition: Expression, nets: ReadonlyMap<string, string>): boolean {
  const netOf = (pin: string) => nets.get(pin) ?? pin;
  // The constants come first, so that they are the bits 0 and 1 of each vector.
  const variables = [...new Set([...TIED, ...occurrencesIn(condition).map(netOf)])];
  if (variables.length > 12) return true;
  for (let vector = 0b10; vector < 2 ** variables.length; vector += 4)
    if (evaluateExpression(condition, (pin) => ((vector >> variables.indexOf(netOf(pin))) & 1) === 1))
      return true;
  return false;
}

function pinsIn({ inputs }: LibraryCell, expressions: readonly Expression[]): string[] {
  const used = new Set(expressions.flatMap((expression) => occurrencesIn(expression)));
  return inputs.filter((pin) => used.has(pin));
}
