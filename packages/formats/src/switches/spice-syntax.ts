// The cards of a SPICE deck, as far as they bear on which transistor joins which nodes.
import { InputError, type Location, locate } from "@symatpg/circuit";
import { excerpt } from "../text.ts";
import { Library, type Module, type Part } from "./hierarchy.ts";
import type { ParseSwitchesOptions } from "./options.ts";
import { expandDeck, type Line, lower } from "./spice-cards.ts";
import { assignmentsOf } from "./spice-values.ts";

/** A transistor's nodes are drain, gate, source and perhaps bulk. An `other` is refused only if it is used. */
export interface Card extends Part {
  readonly kind: "transistor" | "instance" | "resistor" | "wire" | "source" | "diode" | "other";
  /** The words between the nodes and the parameters: a model, a value, or a source's waveform. */
  readonly values: readonly string[];
  readonly text: string;
}

export interface Model {
  /** Such as `nmos`, in lower case. */
  readonly type: string;
  readonly line: Line;
  /** The sub-circuit that holds the card, or the deck's main module. */
  readonly owner: Module<Card>;
}

/** What a sub-circuit, or the deck outside them all, declares besides its devices. */
interface Declarations {
  readonly models: Map<string, Model>;
  readonly parameters: Map<string, string>;
  /** From a CDL `*.PININFO` line: each port's direction, such as `i` or `o`. */
  readonly directions: Map<string, string>;
}

/** Capacitors and couplings carry no steady current. */
const IGNORED = "ck";
/** Analyses, their output and their settings. */
const PASSED_OVER =
  /^\.(ac|dc|op|tran|tf|pz|pss|sp|sens|noise|disto|four|fft|step|meas(ure)?|print|plot|probe|graph|save|width|opt(ions?)?|temp|title|ic|nodeset|func|csparam|backanno|(un)?prot(ect)?|bipolar|ldd)$/;

export class Deck {
  readonly library = new Library<Card>(lower);
  /** What stands outside all sub-circuits. */
  readonly main: Module<Card>;
  readonly globals = new Set<string>();
  readonly warnings: string[] = [];
  readonly #declarations = new Map<Module<Card>, Declarations>();
  readonly #open: Module<Card>[];

  constructor(text: string, name: string, options: ParseSwitchesOptions) {
    this.main = { name, ports: [], parts: [], at: { file: options.file } };
    this.#open = [this.main];
    const { title, lines } = expandDeck(text, options, this.warnings);
    for (const line of lines) {
      if (/^[.*]/.test(line.keyword)) this.#command(line);
      else if (!IGNORED.includes(line.keyword[0])) this.#module.parts.push(deviceOf(line));
    }
    const [, unclosed] = this.#open;
    if (unclosed !== undefined) {
      throw new InputError(
        `sub-circuit ${excerpt(unclosed.name)} has no .ends. Is the file cut short?`,
        unclosed.at,
      );
    }
    if (title !== undefined && this.#isDevice(title.words)) {
      this.warnings.push(
        locate("SPICE would take the first line for a title; it is read as a device", title.at),
      );
      this.main.parts.unshift(deviceOf(title));
    }
    for (const module of [this.main, ...this.library.modules]) {
      for (const [k, card] of module.parts.entries()) module.parts[k] = this.#asTransistor(card, module);
    }
  }

  declaredIn(module: Module<Card>): Declarations {
    const declared = this.#declarations.get(module) ?? {
      models: new Map(),
      parameters: new Map(),
      directions: new Map(),
    };
    this.#declarations.set(module, declared);
    return declared;
  }

  /** The card in `module`, or in the nearest text around it. A binned one such as `nch.3` stands for `nch`. */
  modelOf(name: string, module: Module<Card>): Model | undefined {
    const model = this.declaredIn(module).models.get(lower(name));
    return model !== undefined || module === this.main
      ? model
      : this.modelOf(name, module.parent ?? this.main);
  }

  /** From the model's card, or else from its name. */
  channelOf(name: string, module: Module<Card>): "n" | "p" | undefined {
    const type = this.modelOf(name, module)?.type;
    const named =
      type === undefined
        ? /([np])_?(?:mos|fet)|(?:^|[^a-z])([np])(?:ch|enh|(?:[lhrs]vt)?(?![a-z]))/.exec(lower(name))
        : /^([np])mos$/.exec(type);
    return (named?.[1] ?? named?.[2]) as "n" | "p" | undefined;
  }

  get #module(): Module<Card> {
    return this.#open[this.#open.length - 1];
  }

  #command(line: Line): void {
    const { text, at } = line;
    const keyword = line.keyword.replace(/^\*/, "");
    const words = line.words.slice(1);
    const { models, directions } = this.declaredIn(this.#module);
    if (keyword === ".subckt" || keyword === ".macro") {
      this.#open.push(this.#define(positional(words), keyword, at));
      this.#assign(text);
    } else if (keyword === ".ends" || keyword === ".eom") {
      if (this.#open.length === 1) throw new InputError(`this ${keyword} closes no sub-circuit.`, at);
      this.#open.pop();
    } else if (/^\.param(s|eters?)?$/.test(keyword)) {
      this.#assign(text);
    } else if (keyword === ".model") {
      if (words.length < 2) throw new InputError(".model needs a name and a type.", at);
      const model = { type: lower(words[1]), line, owner: this.#module };
      // As in ngspice, the first card of a name holds.
      for (const name of [lower(words[0]), lower(words[0]).replace(/\.\d+$/, "")])
        if (!models.has(name)) models.set(name, model);
    } else if (keyword === ".global") {
      for (const word of words) this.globals.add(lower(word).replace(/:[pg]$/, ""));
    } else if (keyword === ".pininfo") {
      for (const word of words) directions.set(lower(word.slice(0, -2)), lower(word.slice(-1)));
    } else if (keyword === ".connect") {
      for (const other of words.slice(1))
        this.#module.parts.push({
          kind: "wire",
          name: keyword,
          nodes: [words[0], other],
          values: [],
          text,
          at,
        });
    } else if (/^\.(if|elseif|else|endif)$/.test(keyword)) {
      // Like a device that is not supported, a choice matters only if its sub-circuit is used.
      if (this.#open.length === 1) throw unknownBranch(at);
      this.#module.parts.push({ kind: "other", name: ".if", nodes: [], values: [], text, at });
    } else if (!PASSED_OVER.test(keyword)) {
      this.warnings.push(locate(`${excerpt(keyword)} is not known, and is skipped`, at));
    }
  }

  #define([name, ...ports]: readonly string[], keyword: string, at: Location): Module<Card> {
    if (name === undefined) throw new InputError(`${keyword} needs a name.`, at);
    return this.library.define(name, ports, at, this.#open.length > 1 ? this.#module : undefined);
  }

  #assign(text: string): void {
    const { parameters } = this.declaredIn(this.#module);
    for (const [name, value] of assignmentsOf(text)) parameters.set(name, value);
  }

  /** Whether a first line is too like a transistor or an instance to be a title. */
  #isDevice(words: readonly string[]): boolean {
    const [name, ...rest] = positional(words);
    const last = rest.at(-1) ?? "";
    const isTransistor =
      /^[mx]\w*\d\w*$|^m[np]$/i.test(name) &&
      rest.length === 5 &&
      this.channelOf(last, this.main) !== undefined;
    return isTransistor || (/^x/i.test(name) && this.library.find(last)?.ports.length === rest.length - 1);
  }

  /** Many design kits wrap each transistor in a sub-circuit, which the deck does not hold. */
  #asTransistor(card: Card, module: Module<Card>): Card {
    const { of, nodes } = card;
    if (of === undefined || this.library.find(of, module) !== undefined) return card;
    const isTransistor =
      (nodes.length === 3 || nodes.length === 4) &&
      (this.modelOf(of, module) !== undefined || /mos|fet|^[np]ch/i.test(of));
    return isTransistor ? { ...card, kind: "transistor", of: undefined } : card;
  }
}

/** The refusal of a card of the kind `other`. */
export function unsupported({ name, at }: Card): InputError {
  if (name === ".if") return unknownBranch(at);
  const remedy = "Only M, X, R, L, V, C and D devices can be read.";
  return new InputError(`${excerpt(name)} is no part of a switch network. ${remedy}`, at);
}

function unknownBranch(at: Location): InputError {
  return new InputError("cannot tell which branch of .if holds. Keep the one that you mean.", at);
}

/** The words before the parameters, without the slash that CDL puts before a sub-circuit's name. */
function positional(words: readonly string[]): string[] {
  const end = words.findIndex((word) => /^(?![{'"]).*=|^params:/i.test(word));
  return words.slice(0, end < 0 ? undefined : end).filter((word) => word !== "/");
}

function deviceOf({ keyword, words, text, at }: Line): Card {
  const [name] = words;
  const rest = positional(words.slice(1));
  const card = (kind: Card["kind"], least: number, form: string, nodeCount = least): Card => {
    if (rest.length < least) throw new InputError(`${excerpt(name)} is cut short. Write ${form}.`, at);
    return { kind, name, nodes: rest.slice(0, nodeCount), values: rest.slice(nodeCount), text, at };
  };
  switch (keyword[0]) {
    case "m":
      return card("transistor", 4, "Mname DRAIN GATE SOURCE BULK MODEL", Math.min(4, rest.length - 1));
    case "x":
      return { ...card("instance", 1, "Xname NODE... SUBCIRCUIT", rest.length - 1), of: rest.at(-1) };
    case "r":
      return card("resistor", 2, "Rname NODE NODE OHMS");
    case "l":
      return card("wire", 2, "Lname NODE NODE HENRIES");
    case "d":
      return card("diode", 2, "Dname ANODE CATHODE MODEL");
    case "v":
      return { ...card("source", 2, "Vname NODE NODE VOLTS"), values: words.slice(3) };
    default:
      return card("other", 0, "");
  }
}
