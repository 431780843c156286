// Numbers, expressions and parameters, as ngspice works them out.
import { MOST_NESTING } from "../limits.ts";
import { excerpt } from "../text.ts";

/** The expression of each `name=value` of a card, by the name in lower case. */
export type Assignments = ReadonlyMap<string, string>;

/** An expression has no value that can be worked out. The message is a clause that says why. */
export class NoValue extends Error {}

const SCALES: ReadonlyMap<string, number> = new Map(
  Object.entries({
    t: 1e12,
    g: 1e9,
    meg: 1e6,
    k: 1e3,
    m: 1e-3,
    u: 1e-6,
    "\u00b5": 1e-6,
    n: 1e-9,
    p: 1e-12,
    f: 1e-15,
  }),
);
const NUMBER = /^((?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)(meg|[tgkmu\u00b5npfx]?)[a-z\u03c9]*$/;
const TOKEN = /[\d.]+(?:e[-+]\d+)?[\w\u00b5\u03c9]*|[a-z_][\w.]*|\*\*|[<>=!]=|<>|&&|\|\||\S/g;
const CLOSERS: ReadonlyMap<string, string> = new Map(
  Object.entries({ "(": ")", "{": "}", "'": "'", '"': '"' }),
);

type Operation = (a: number, b: number) => number | boolean;

function power(base: number, exponent: number): number {
  if (base < 0) throw new NoValue("simulators disagree on the power of a negative number");
  return base ** exponent;
}

/** From the loosest to the tightest. All group from the left, even powers. */
const LEVELS: readonly ReadonlyMap<string, Operation>[] = (
  [
    { "||": (a, b) => a !== 0 || b !== 0 },
    { "&&": (a, b) => a !== 0 && b !== 0 },
    {
      "==": (a, b) => a === b,
      "!=": (a, b) => a !== b,
      "<>": (a, b) => a !== b,
      "<": (a, b) => a < b,
      "<=": (a, b) => a <= b,
      ">": (a, b) => a > b,
      ">=": (a, b) => a >= b,
    },
    { "+": (a, b) => a + b, "-": (a, b) => a - b },
    { "*": (a, b) => a * b, "/": (a, b) => a / b, "%": (a, b) => a % b },
    { "**": power, "^": power },
  ] as Record<string, Operation>[]
).map((level) => new Map(Object.entries(level)));

const { abs, ceil, exp, floor, log, log10, max, min, pow, sqrt, trunc } = Math;
const FUNCTIONS: ReadonlyMap<string, (...operands: number[]) => number> = new Map(
  Object.entries({ abs, ceil, exp, floor, int: trunc, ln: log, log, log10, max, min, pow, sqrt }),
);

export function assignmentsOf(text: string): Assignments {
  const [, ...pieces] = text.toLowerCase().split(/[ ,(]([a-z_][\w.]*(?:\([\w ,]*\))?)=(?!=)/);
  const assignments = new Map<string, string>();
  for (let k = 0; k < pieces.length; k += 2) {
    const value = pieces[k + 1].trim().replace(/,$/, "");
    // The last value of a model may carry the bracket that closes the list.
    const isOver = value.split(")").length > value.split("(").length;
    assignments.set(pieces[k], isOver ? value.replace(/\)$/, "") : value);
  }
  return assignments;
}

/** The parameters of one instance. A name that it lacks is that of the instance around it. */
export class Parameters {
  readonly #own: Assignments;
  readonly #outer: Parameters | undefined;
  readonly #values = new Map<string, number>();
  /** How deep the work has gone, through brackets and parameters, here and around. */
  readonly #pending: { depth: number };

  constructor(own: Assignments, outer?: Parameters) {
    this.#own = own;
    this.#outer = outer;
    this.#pending = outer === undefined ? { depth: 0 } : outer.#pending;
  }

  /** @throws NoValue */
  evaluate(text: string): number {
    return this.#evaluate(text, undefined);
  }

  /** In `r={2*r}` the second `r` is the one around. */
  #evaluate(text: string, defined: string | undefined): number {
    const lookUp = (name: string) => Parameters.#valueIn(name === defined ? this.#outer : this, name);
    const value = new Evaluation(text, lookUp, this.#pending).whole();
    if (!Number.isFinite(value)) throw new NoValue(`${excerpt(text)} is no finite number`);
    return value;
  }

  static #valueIn(scope: Parameters | undefined, name: string): number {
    if (scope === undefined) throw new NoValue(`there is no parameter ${excerpt(name)}`);
    const text = scope.#own.get(name);
    if (text === undefined) return Parameters.#valueIn(scope.#outer, name);
    const value = scope.#values.get(name) ?? scope.#evaluate(text, name);
    scope.#values.set(name, value);
    return value;
  }
}

class Evaluation {
  readonly #text: string;
  readonly #tokens: readonly string[];
  readonly #lookUp: (name: string) => number;
  readonly #pending: { depth: number };
  #next = 0;

  constructor(text: string, lookUp: (name: string) => number, pending: { depth: number }) {
    this.#text = text;
    this.#tokens = text.toLowerCase().match(TOKEN) ?? [];
    this.#lookUp = lookUp;
    this.#pending = pending;
  }

  whole(): number {
    const value = this.#choice();
    if (this.#next < this.#tokens.length) throw this.#unreadable();
    return value;
  }

  #choice(): number {
    try {
      if (++this.#pending.depth > MOST_NESTING)
        throw new NoValue(
          `${excerpt(this.#text)} depends on itself, or is nested deeper than ${MOST_NESTING}`,
        );
      const condition = this.#level(0);
      if (!this.#take("?")) return condition;
      const ifTrue = this.#choice();
      this.#need(":");
      const ifFalse = this.#choice();
      return condition !== 0 ? ifTrue : ifFalse;
    } finally {
      this.#pending.depth--;
    }
  }

  #level(level: number): number {
    if (level === LEVELS.length) return this.#sign() * this.#operand();
    // The sign before a sum binds less tightly than a power: -2**2 is -4.
    let value = (LEVELS[level].has("-") ? this.#sign() : 1) * this.#level(level + 1);
    for (;;) {
      const operation = LEVELS[level].get(this.#tokens[this.#next]);
      if (operation === undefined) return value;
      this.#next++;
      value = Number(operation(value, this.#level(level + 1)));
    }
  }

  #sign(): number {
    return this.#take("+") || !this.#take("-") ? 1 : -1;
  }

  #operand(): number {
    const token = this.#tokens[this.#next++] ?? "";
    const closer = CLOSERS.get(token);
    if (closer !== undefined) {
      const value = this.#choice();
      this.#need(closer);
      return value;
    }
    if (/^[a-z_]/.test(token)) return this.#take("(") ? this.#call(token) : this.#lookUp(token);
    const [, digits, scale] = NUMBER.exec(token) ?? [];
    if (digits === undefined) throw this.#unreadable();
    if (scale === "x")
      throw new NoValue(`simulators disagree on the x of ${excerpt(token)}; a million is meg`);
    return Number(digits) * (SCALES.get(scale) ?? 1);
  }

  #call(name: string): number {
    const apply = FUNCTIONS.get(name);
    if (apply === undefined) throw new NoValue(`the function ${excerpt(name)} is not supported`);
    const operands = [this.#choice()];
    while (operands.length < apply.length) {
      this.#need(",");
      operands.push(this.#choice());
    }
    this.#need(")");
    return apply(...operands);
  }

  #take(token: string): boolean {
    if (this.#tokens[this.#next] !== token) return false;
    this.#next++;
    return true;
  }

  #need(token: string): void {
    if (!this.#take(token)) throw this.#unreadable();
  }

  #unreadable(): NoValue {
    return new NoValue(`${excerpt(this.#text)} is no number, nor an expression that can be read`);
  }
}
