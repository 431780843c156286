import type { Net, Netlist, Pin } from "@symatpg/circuit";
import { controllingValueOf, inversionOf } from "@symatpg/circuit";
import { nameOfGate } from "./wiring.ts";

/** An input in a term. The term wants it at `value`, and reads it at `pin`, where `pinValue` then arrives. */
export interface TermLiteral {
  readonly input: Net;
  readonly value: number;
  readonly pin: Pin;
  readonly pinValue: number;
}

/**
 * A two-level network as a sum of products: that of the output for AND-OR, and that of its complement for OR-AND.
 * Inverters are taken as part of the lines, so NAND-NAND is AND-OR and NOR-NOR is OR-AND.
 */
export interface TwoLevel {
  readonly form: "AND-OR" | "OR-AND";
  readonly terms: readonly (readonly TermLiteral[])[];
}

/** The two-level form of a circuit, or a clause that says why it has none. */
export function findTwoLevel(netlist: Netlist): TwoLevel | string {
  const { inputCount, outputs, gates, pinStart, pinNet } = netlist;
  if (outputs.length > 1) return `it has ${outputs.length} outputs, not one`;
  const top = behindInverters(netlist, outputs[0], 0);
  const deciding = controllingValueOf(gates[top.net]);
  if (deciding < 0) return "its output does not come from an AND or an OR gate";

  const terms: TermLiteral[][] = [];
  const literalAt = (pin: Pin, pinValue: number): TermLiteral => {
    const { net, value } = behindInverters(netlist, pinNet[pin], pinValue);
    return { input: net, value, pin, pinValue };
  };
  for (let pin = pinStart[top.net]; pin < pinStart[top.net + 1]; pin++) {
    const direct = literalAt(pin, deciding);
    const gate = direct.input;
    if (gate < inputCount) {
      terms.push([direct]);
      continue;
    }
    // A term is a gate that decides the output only when none of its own inputs decides it.
    const passing = 1 - controllingValueOf(gates[gate]);
    if ((passing ^ inversionOf(gates[gate])) !== direct.value) {
      return `${nameOfGate(netlist, gate)} is not ${deciding ? "an AND under an OR" : "an OR under an AND"}`;
    }
    const term: TermLiteral[] = [];
    for (let inner = pinStart[gate]; inner < pinStart[gate + 1]; inner++)
      term.push(literalAt(inner, passing));
    const deep = term.find(({ input }) => input >= inputCount);
    if (deep !== undefined) return `${nameOfGate(netlist, deep.input)} is on a third level`;
    terms.push(term);
  }
  return { form: deciding ^ inversionOf(gates[top.net]) ^ top.value ? "AND-OR" : "OR-AND", terms };
}

/** The first net behind any buffers and inverters, and its value when `net` has `value`. */
function behindInverters({ gates, pinStart, pinNet }: Netlist, net: Net, value: number) {
  for (; pinStart[net + 1] - pinStart[net] === 1; net = pinNet[pinStart[net]])
    value ^= inversionOf(gates[net]);
  return { net, value };
}
