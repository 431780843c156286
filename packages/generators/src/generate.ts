import type { Circuit } from "@symatpg/circuit";
import { CircuitBuilder, InputError, suggest } from "@symatpg/circuit";
import { checkOptions, Is } from "@symatpg/jobs";
import { buildAdder, buildMultiplier, buildParityTree } from "./arithmetic.ts";
import { buildBlockTree, buildCellArray } from "./bounded.ts";
import { buildFanoutFree } from "./fanout-free.ts";
import { buildMonotone, type Clauses } from "./monotone.ts";
import { buildRandomLogic } from "./random-logic.ts";

export { MONOTONE_FAULT } from "./monotone.ts";

/**
 * A ripple-carry adder, an array multiplier, a tree of XOR gates, random logic, a random fan-out-free tree,
 * a k-bounded tree of blocks, an array of cells, or Fujiwara's monotone circuit for a formula.
 */
export type CircuitKind =
  | "adder"
  | "multiplier"
  | "parity"
  | "random"
  | "tree"
  | "kbounded"
  | "array"
  | "monotone";

export interface GenerateOptions {
  /** The width of an operand or of a parity tree (default: 8), or the lines along an array's row (default: 2). */
  readonly bits?: number | undefined;
  /** For `random` and `tree`. Default: 16. */
  readonly inputs?: number | undefined;
  /** For `random`. Default: 100. */
  readonly gates?: number | undefined;
  /** For `random`. Default: half the inputs, but no more than the gates. */
  readonly outputs?: number | undefined;
  /** For `kbounded`: the inputs of each block, which is k. Default: 4. */
  readonly blockInputs?: number | undefined;
  /** For `kbounded`. Default: 15. */
  readonly blocks?: number | undefined;
  /** For `array`. Default: 1. */
  readonly rows?: number | undefined;
  /** For `array`. Default: 8. */
  readonly columns?: number | undefined;
  /** For `array`: each row starts from the result of the row above. */
  readonly feedback?: boolean | undefined;
  /** For `monotone`: the formula, with literals as in DIMACS. */
  readonly clauses?: readonly (readonly number[])[] | undefined;
  /** For `random`, `tree` and `kbounded`: one seed gives one circuit. Default: 1. */
  readonly seed?: number | undefined;
}

export const MOST_GENERATED_GATES = 2_000_000;

/** A circuit's name, and what draws it. */
type Plan = readonly [name: string, build: (builder: CircuitBuilder) => void];

interface Kind {
  /** The options that set its size. */
  readonly takes: readonly (keyof GenerateOptions)[];
  /** Checks them, and keeps the circuit within `MOST_GENERATED_GATES`. */
  plan(options: GenerateOptions, seed: number): Plan;
}

const KINDS: Readonly<Record<CircuitKind, Kind>> = {
  adder: byWidth("adder", buildAdder, 1, MOST_GENERATED_GATES / 5),
  multiplier: byWidth("multiplier", buildMultiplier, 2, 512),
  parity: byWidth("parity", buildParityTree, 2, MOST_GENERATED_GATES),
  random: {
    takes: ["inputs", "gates", "outputs"],
    plan({ inputs = 16, gates = 100, outputs = Math.min(Math.ceil(inputs / 2), gates) }, seed) {
      checkRange("inputs", inputs, 1, MOST_GENERATED_GATES);
      checkRange("gates", gates, 1, MOST_GENERATED_GATES);
      checkRange("outputs", outputs, 1, gates);
      return [`random${seed}`, (builder) => buildRandomLogic(builder, { inputs, gates, outputs, seed })];
    },
  },
  tree: {
    takes: ["inputs"],
    plan({ inputs = 16 }, seed) {
      checkRange("inputs", inputs, 2, MOST_GENERATED_GATES);
      return [`tree${inputs}`, (builder) => buildFanoutFree(builder, inputs, seed)];
    },
  },
  kbounded: {
    takes: ["blockInputs", "blocks"],
    plan({ blockInputs = 4, blocks = 15 }, seed) {
      checkRange("the inputs of a block", blockInputs, 2, 64);
      checkRange("blocks", blocks, 1, MOST_GENERATED_GATES / (3 * blockInputs));
      return [
        `kbounded${blockInputs}x${blocks}`,
        (builder) => buildBlockTree(builder, blockInputs, blocks, seed),
      ];
    },
  },
  array: {
    takes: ["rows", "columns", "bits", "feedback"],
    plan({ rows = 1, columns = 8, bits = 2, feedback = false }) {
      checkRange("bits", bits, 1, MOST_GENERATED_GATES / 2);
      checkRange("rows", rows, 1, MOST_GENERATED_GATES / (2 * bits));
      checkRange("columns", columns, 1, MOST_GENERATED_GATES / (2 * bits * rows));
      return [
        `array${rows}x${columns}`,
        (builder) => buildCellArray(builder, { rows, columns, bits, feedback }),
      ];
    },
  },
  monotone: {
    takes: ["clauses"],
    plan({ clauses }) {
      checkClauses(clauses);
      return ["monotone", (builder) => buildMonotone(builder, clauses)];
    },
  },
};

export const CIRCUIT_KINDS = Object.keys(KINDS) as readonly CircuitKind[];

/**
 * Makes a circuit of a chosen kind and size.
 * @throws InputError if a size is out of range or does not apply to the kind.
 */
export function generate(kind: CircuitKind, options: GenerateOptions = {}): Circuit {
  checkOptions(options, {
    bits: Is.numeric,
    inputs: Is.numeric,
    gates: Is.numeric,
    outputs: Is.numeric,
    blockInputs: Is.numeric,
    blocks: Is.numeric,
    rows: Is.numeric,
    columns: Is.numeric,
    feedback: Is.flag,
    clauses: Is.list,
    seed: Is.numeric,
  });
  checkKind(kind, CIRCUIT_KINDS);
  const { takes, plan } = KINDS[kind];
  const sizes = Object.values(KINDS).flatMap((other) => other.takes);
  const stray = sizes.find((size) => options[size] !== undefined && !takes.includes(size));
  if (stray !== undefined) {
    throw new InputError(`"${kind}" is set by ${takes.map(inWords).join(", ")}, not by ${inWords(stray)}.`);
  }
  const { seed = 1 } = options;
  checkRange("seed", seed, 0, 2 ** 32 - 1);
  const [name, build] = plan(options, seed);
  const builder = new CircuitBuilder(name);
  build(builder);
  return builder.build();
}

/** @internal */
export function checkKind(kind: string, kinds: readonly string[]): void {
  if (kinds.includes(kind)) return;
  throw new InputError(
    `cannot generate "${kind}".${suggest(kind, kinds) || ` The kinds are ${kinds.join(", ")}.`}`,
  );
}

function byWidth(name: string, build: typeof buildAdder, least: number, most: number): Kind {
  return {
    takes: ["bits"],
    plan({ bits = 8 }) {
      checkRange("bits", bits, least, most);
      return [`${name}${bits}`, (builder) => build(builder, bits)];
    },
  };
}

function inWords(option: string): string {
  return option.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
}

function checkClauses(clauses: Clauses | undefined): asserts clauses is Clauses {
  if (clauses === undefined) throw new InputError(`"monotone" needs the clauses of a formula (--cnf FILE).`);
  const literals = clauses.flat();
  const wrong = literals.find((literal) => literal === 0 || !Number.isSafeInteger(literal));
  if (wrong !== undefined) throw new InputError(`a literal is a whole number other than 0, not ${wrong}.`);
  checkRange("the number of literals", literals.length, 0, MOST_GENERATED_GATES / 3);
}

function checkRange(name: string, value: number, least: number, most: number): void {
  if (Number.isInteger(value) && value >= least && value <= most) return;
  throw new InputError(`${name} must be a whole number from ${least} to ${Math.floor(most)}, not ${value}.`);
}
