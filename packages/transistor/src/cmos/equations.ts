// A circuit as Kim takes it: stages of equations in AND, OR and negated variables.
import {
  type Circuit,
  type Expression,
  FreshNames,
  familyOf,
  forEachUserGate,
  Gate,
  inversionOf,
  isHidden,
  joined,
  type Net,
  type Netlist,
  namesApart,
  negation,
  strongComponents,
  userGateOf,
} from "@symatpg/circuit";
import { isBranch, leavesOf, mapTree, type Tree } from "./tree.ts";

/** An index into `Equations.names`. The inputs come first. */
export type Variable = number;

/** As a literal's variable: the constant 0. */
export const ZERO: Variable = -1;

/** A place where the user wrote a variable. It is one literal, or two if it is an operand of XOR. */
export interface Occurrence {
  readonly variable: Variable;
  readonly equation: Variable;
}

export interface Literal {
  readonly variable: Variable;
  readonly isNegated: boolean;
  /** A constant has none, and nor has a part that was given an equation of its own. */
  readonly occurrence?: Occurrence | undefined;
}

export interface Equation {
  readonly variable: Variable;
  readonly tree: Tree<Literal>;
  /** From left to right, with those of the parts that were split off. */
  readonly occurrences: readonly Occurrence[];
}

export interface Equations {
  readonly name: string;
  readonly names: readonly string[];
  readonly inputCount: number;
  readonly outputs: readonly Literal[];
  /** In the order of the file. */
  readonly stages: readonly Equation[];
}

/** Each of the user's gates, cells or equations is one stage. */
export function equationsOf(circuit: Circuit): Equations {
  const { name, netlist, outputs } = circuit;
  const drafts = new Drafts(namesApart(netlist));
  for (const [column, net] of netlist.outputs.entries()) drafts.names[net] = outputs[column];
  const literalOf = (net: Net): Literal =>
    isHidden(netlist, net) && familyOf(netlist.gates[net]) === Gate.Zero && netlist.cellOf[net] < 0
      ? { variable: ZERO, isNegated: netlist.gates[net] === Gate.One }
      : { variable: net, isNegated: false };
  const gates: Net[] = [];
  forEachUserGate(netlist, (net) => void (literalOf(net).variable === net && gates.push(net)));
  const rank = new Int32Array(netlist.netCount).fill(netlist.netCount);
  for (const [place, net] of netlist.fileOrder.entries()) rank[net] = place;
  for (const net of gates.sort((a, b) => rank[a] - rank[b])) {
    const { expression, pins } = logicOf(netlist, net);
    drafts.add(net, expression, (pin) => literalOf(pins.get(pin) as Net));
  }
  const { names, stages } = drafts;
  return {
    name,
    names,
    inputCount: netlist.inputCount,
    outputs: Array.from(netlist.outputs, literalOf),
    stages,
  };
}

/** The same logic with one AND or OR in each stage. The parts are inverted, so that they become NAND and NOR gates. */
export function inPrimitiveGates(equations: Equations): Equations {
  const drafts = new Drafts(equations.names);
  for (const { variable, tree, occurrences } of equations.stages) {
    const flat = (part: Tree<Literal>): Tree<Literal> =>
      isBranch(part) ? { ...part, operands: part.operands.map(apart) } : part;
    const apart = (part: Tree<Literal>): Literal =>
      isBranch(part) ? { variable: drafts.split(variable, complementOf(flat(part))), isNegated: true } : part;
    drafts.stages.push({ variable, tree: flat(tree), occurrences });
  }
  return { ...equations, names: drafts.names, stages: drafts.stages };
}

export function complementOf(tree: Tree<Literal>): Tree<Literal> {
  return mapTree(tree, (literal) => ({ ...literal, isNegated: !literal.isNegated }), true);
}

/** The stages, each after those that it reads. */
export function inSignalOrder({ stages }: Equations): Equation[] {
  const indexOf = new Map(stages.map(({ variable }, index) => [variable, index]));
  const reads = stages.map(({ tree }) =>
    leavesOf(tree).flatMap(({ variable }) => indexOf.get(variable) ?? []),
  );
  return strongComponents(reads).map(([index]) => stages[index]);
}

/** As a .eqn file has it. */
export function formatTree(tree: Tree<Literal>, names: readonly string[]): string {
  if (!isBranch(tree)) {
    return tree.variable === ZERO
      ? `${Number(tree.isNegated)}`
      : `${tree.isNegated ? "!" : ""}${names[tree.variable]}`;
  }
  const parts = tree.operands.map((part) => {
    const text = formatTree(part, names);
    return tree.operator === "and" && isBranch(part) ? `(${text})` : text;
  });
  return parts.join(tree.operator === "and" ? "*" : " + ");
}

function logicOf(netlist: Netlist, net: Net): { expression: Expression; pins: Map<string, Net> } {
  const { cell, pins, outputs } = userGateOf(netlist, net);
  const names = cell?.pins ?? pins.map(String);
  const nets = new Map(names.map((name, k) => [name, netlist.pinNet[pins[k]]]));
  if (cell !== undefined) return { expression: cell.outputs[outputs.indexOf(net)].logic, pins: nets };
  const family = familyOf(netlist.gates[net]);
  const plain = joined(family === Gate.And ? "and" : family === Gate.Xor ? "xor" : "or", names);
  return { expression: inversionOf(netlist.gates[net]) ? negation(plain) : plain, pins: nets };
}

class Drafts {
  readonly names: string[];
  readonly stages: Equation[] = [];
  readonly #fresh: FreshNames;

  constructor(names: readonly string[]) {
    this.names = [...names];
    this.#fresh = new FreshNames(names, { separator: "." });
  }

  /** Gives a part of `owner`'s equation a stage of its own. */
  split(owner: Variable, tree: Tree<Literal>): Variable {
    const variable = this.names.push(this.#fresh.take(this.names[owner])) - 1;
    this.stages.push({ variable, tree, occurrences: [] });
    return variable;
  }

  /** Pushes negations to the leaves, and draws out XOR and the multiplexer. A part that is read twice is split off. */
  add(equation: Variable, expression: Expression, literalOf: (pin: string) => Literal): void {
    const occurrences: Occurrence[] = [];
    const shared = sharedParts(expression);
    const named = new Map<Expression, Literal>();
    const single = (tree: Tree<Literal>): Literal =>
      isBranch(tree) ? { variable: this.split(equation, tree), isNegated: false } : tree;
    const lower = (part: Expression): Tree<Literal> => {
      if (!shared.has(part)) return lowerOnce(part);
      if (!named.has(part)) named.set(part, single(lowerOnce(part)));
      return named.get(part) as Literal;
    };
    const lowerOnce = (part: Expression): Tree<Literal> => {
      if (typeof part === "boolean") return { variable: ZERO, isNegated: part };
      if (typeof part === "string") {
        const literal = literalOf(part);
        if (literal.variable === ZERO) return literal;
        occurrences.push({ variable: literal.variable, equation });
        return { ...literal, occurrence: occurrences.at(-1) };
      }
      const { operator } = part;
      const operands = part.operands.map(lower);
      if (operator === "not") return complementOf(operands[0]);
      if (operator === "mux") return select(single(operands[0]), operands[1], operands[2]);
      if (operator !== "xor") return branch(operator, operands);
      return operands.reduce((sum, operand) => {
        const other = single(operand);
        return select(single(sum), complementOf(other), other);
      });
    };
    this.stages.push({ variable: equation, tree: lower(expression), occurrences });
  }
}

function select(by: Literal, whenOne: Tree<Literal>, whenZero: Tree<Literal>): Tree<Literal> {
  return branch("or", [branch("and", [by, whenOne]), branch("and", [complementOf(by), whenZero])]);
}

/** A branch with no operand of its own operator. */
export function branch(operator: "and" | "or", parts: readonly Tree<Literal>[]): Tree<Literal> {
  const operands = parts.flatMap((part) =>
    isBranch(part) && part.operator === operator ? part.operands : [part],
  );
  return operands.length > 1
    ? { operator, operands }
    : (operands[0] ?? { variable: ZERO, isNegated: operator === "and" });
}

/** The operations that an expression holds more than once, as a look-up table's does. A negated variable is not one. */
function sharedParts(expression: Expression): Set<Expression> {
  const met = new Set([expression]);
  const shared = new Set<Expression>();
  for (const part of met) {
    for (const operand of typeof part === "object" ? part.operands : []) {
      if (
        typeof operand !== "object" ||
        (operand.operator === "not" && typeof operand.operands[0] !== "object")
      )
        continue;
      (met.has(operand) ? shared : met).add(operand);
    }
  }
  return shared;
}
