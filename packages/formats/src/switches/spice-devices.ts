// What each device of a flattened deck is, once its model and its parameters are known.
import { InputError, locate } from "@symatpg/circuit";
import { excerpt } from "../text.ts";
import type { Flat, Instance, Placed } from "./hierarchy.ts";
import { type Card, type Deck, type Model, unsupported } from "./spice-syntax.ts";
import { assignmentsOf, NoValue, Parameters } from "./spice-values.ts";

export interface Transistor extends Placed<Card> {
  readonly channel: "n" | "p";
  /** It conducts with no voltage on its gate. */
  readonly isDepletion: boolean;
}

export interface Resistor extends Placed<Card> {
  readonly ohms: number;
}

export interface VoltageSource extends Placed<Card> {
  /** Not given for a waveform. */
  readonly volts: number | undefined;
}

const WAVEFORM = /^(pulse|pu|pwl|pl|pat|sine?|exp|sffm|am|trnoise|trrandom|external|ac)\b/i;

export class Devices {
  readonly transistors: Transistor[] = [];
  readonly resistors: Resistor[] = [];
  readonly sources: VoltageSource[] = [];
  readonly diodes: Placed<Card>[] = [];
  readonly #deck: Deck;
  readonly #warnings: string[];
  readonly #ofDeck: Parameters;
  readonly #parameters = new Map<Instance<Card>, Parameters>();
  readonly #thresholds = new Map<Model, string | undefined>();

  constructor(deck: Deck, flat: Flat<Card>, warnings: string[]) {
    this.#deck = deck;
    this.#warnings = warnings;
    this.#ofDeck = new Parameters(deck.declaredIn(deck.main).parameters);
    for (const device of flat.devices) {
      const { kind } = device.part;
      if (kind === "transistor") this.transistors.push(this.#transistor(device));
      else if (kind === "wire") this.resistors.push({ ...device, ohms: 0 });
      else if (kind === "resistor")
        this.resistors.push({ ...device, ohms: valueFor(device, "resistance", () => this.#ohmsOf(device)) });
      else if (kind === "source")
        this.sources.push({ ...device, volts: valueFor(device, "voltage", () => this.#voltsOf(device)) });
      else if (kind === "diode") this.diodes.push(device);
      else throw unsupported(device.part);
    }
  }

  #transistor(device: Placed<Card>): Transistor {
    const { part, within } = device;
    const [name] = part.values;
    const model = this.#deck.modelOf(name, within.module);
    const channel = this.#deck.channelOf(name, within.module);
    if (channel === undefined) {
      const remedy =
        model === undefined
          ? `Add ".model ${name.slice(0, 60)} nmos" or "pmos".`
          : `Its model is of the type ${excerpt(model.type)}, and only nmos and pmos can be read.`;
      throw new InputError(
        `cannot tell whether ${excerpt(part.name)} is an n or a p transistor. ${remedy}`,
        part.at,
      );
    }
    const threshold = model === undefined ? 0 : this.#thresholdOf(model, within);
    return { ...device, channel, isDepletion: channel === "n" ? threshold < 0 : threshold > 0 };
  }

  /** The models of design kits have thresholds with random terms, which must not bar their use. */
  #thresholdOf(model: Model, within: Instance<Card>): number {
    if (!this.#thresholds.has(model)) {
      const given = assignmentsOf(model.line.text);
      this.#thresholds.set(
        model,
        given.get("vto") ?? given.get("vt0") ?? given.get("vth0") ?? given.get("vtho"),
      );
    }
    const text = this.#thresholds.get(model);
    if (text === undefined) return 0;
    let owner: Instance<Card> | undefined = within;
    while (owner !== undefined && owner.module !== model.owner) owner = owner.outer;
    try {
      return this.#parametersOf(owner).evaluate(text);
    } catch (error) {
      if (!(error instanceof NoValue)) throw error;
      const note = `${excerpt(model.line.words[1])} is taken as an enhancement model, as its threshold is not known`;
      this.#warnings.push(locate(`${note}: ${error.message}`, model.line.at));
      this.#thresholds.set(model, undefined);
      return 0;
    }
  }

  #ohmsOf({ part, within }: Placed<Card>): number {
    const given = assignmentsOf(part.text);
    const written = part.values.find((word) => this.#deck.modelOf(word, within.module) === undefined);
    const text = given.get("r") ?? given.get("resistance") ?? written;
    if (text === undefined) throw new NoValue("its line gives no ohms");
    // CDL's name for a resistor that only parts two names of a net.
    if (/^short$/i.test(text)) return 0;
    const parameters = this.#parametersOf(within);
    const factor = (name: string) => parameters.evaluate(given.get(name) ?? "1");
    return Math.abs((parameters.evaluate(text) * factor("scale")) / factor("m") / this.#copiesOf(within));
  }

  /** `m=` on an instance puts that many in parallel. */
  #copiesOf({ part, outer }: Instance<Card>): number {
    if (part === undefined || outer === undefined) return 1;
    return (
      this.#parametersOf(outer).evaluate(assignmentsOf(part.text).get("m") ?? "1") * this.#copiesOf(outer)
    );
  }

  #voltsOf({ part, within }: Placed<Card>): number | undefined {
    if (part.values.some((word) => WAVEFORM.test(word))) return undefined;
    const [text = "0"] = part.values.map((word) => word.replace(/^dc(=|$)/i, "")).filter(Boolean);
    return this.#parametersOf(within).evaluate(text);
  }

  #parametersOf(instance: Instance<Card> | undefined): Parameters {
    if (instance === undefined || instance.module === this.#deck.main) return this.#ofDeck;
    let parameters = this.#parameters.get(instance);
    if (parameters === undefined) {
      const own = new Map(this.#deck.declaredIn(instance.module).parameters);
      for (const [name, value] of assignmentsOf(instance.part?.text ?? ""))
        if (own.has(name)) own.set(name, value);
      parameters = new Parameters(own, this.#parametersOf(instance.outer));
      this.#parameters.set(instance, parameters);
    }
    return parameters;
  }
}

function valueFor<Value>({ part, path }: Placed<Card>, quantity: string, workOut: () => Value): Value {
  try {
    return workOut();
  } catch (error) {
    if (!(error instanceof NoValue)) throw error;
    throw new InputError(
      `cannot tell the ${quantity} of ${excerpt(path + part.name)}: ${error.message}.`,
      part.at,
    );
  }
}
