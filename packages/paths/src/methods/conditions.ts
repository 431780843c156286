// Kinoshita, Takamatsu and Shibata, "On generating tests for combinational circuits by structure description
// functions": the factors of a path-activation function.
import { controllingValueOf, familyOf, Gate, inversionOf, type Net, NONE, type Pin } from "@symatpg/circuit";
import { ALWAYS, NEVER, not, type Term, Terms } from "@symatpg/logic";
import type { Path, Step, Steps } from "./steps.ts";

/**
 * What can be asked of a path with activation function f and input x:
 *
 *     activated       f                      it is sensitizable or critical
 *     sensitizable    f(x=0) · f(x=1)
 *     rising          f · x                  a rising transition has a test, robust or not
 *     falling         f · x'
 *     robustRising, robustFalling            the same, and no gate can switch before the transition reaches it
 */
export type Property = "activated" | "sensitizable" | "rising" | "falling" | "robustRising" | "robustFalling";

/** Terms for some nets. Any other has its usual one. */
type Overlay = Map<Net, Term>;
type AtPin = (pin: Pin) => Term;

const UNKNOWN = -1;
/** Overlays are kept for this many inputs. Making one again gives the same terms. */
const SOURCES_KEPT = 256;

/** Whether a property asks the same of a gate, whichever input the path came from. */
export function isSourceFree(property: Property): boolean {
  return property === "activated" || property === "rising" || property === "falling";
}

/**
 * What each step asks of the inputs. A path has a property if some vector meets the conditions of all its steps.
 *
 * The path difference of the fan-out-free form is, by the chain rule, the product of each gate's Boolean difference
 * with respect to the pin that the path enters by. For the paper's gates that is: every side input is
 * non-controlling. So nothing has to be unfolded.
 */
export class Conditions {
  readonly steps: Steps;
  readonly terms: Terms;
  readonly #good: Int32Array;
  readonly #sides: Int32Array;
  readonly #cofactors = new Map<Net, readonly Overlay[]>();
  readonly #steadiness = new Map<Net, Overlay>();

  constructor(steps: Steps) {
    const { netCount, inputCount, pinNet } = steps.netlist;
    this.steps = steps;
    this.terms = new Terms(inputCount);
    this.#good = new Int32Array(netCount);
    const atPin: AtPin = (pin) => this.#good[pinNet[pin]];
    for (let net = 0; net < netCount; net++) {
      this.#good[net] = net < inputCount ? this.terms.input(net) : this.#valueOf(net, atPin);
    }
    this.#sides = new Int32Array(steps.count).fill(UNKNOWN);
  }

  functionOf(net: Net): Term {
    return this.#good[net];
  }

  /** The factor that a step adds to the path-activation function. */
  sidesOf(step: Step): Term {
    if (this.steps.pin[step] === NONE) return ALWAYS;
    if (this.#sides[step] === UNKNOWN) this.#sides[step] = this.#differenceAt(step);
    return this.#sides[step];
  }

  /** What `step` asks, on a path from the input `source`. */
  of(property: Property, source: Net, step: Step): Term {
    if (step === source) {
      if (property === "activated" || property === "sensitizable") return ALWAYS;
      return this.#good[source] ^ Number(property === "falling" || property === "robustFalling");
    }
    if (isSourceFree(property) || this.steps.pin[step] === NONE) return this.sidesOf(step);
    if (property !== "sensitizable") return this.terms.and(this.sidesOf(step), this.#waitsFor(step, source));
    const [atZero, atOne] = this.#cofactorsOf(source);
    return this.terms.and(this.#differenceAt(step, atZero), this.#differenceAt(step, atOne));
  }

  /** The conditions of a whole path. */
  along(property: Property, path: Path): Term[] {
    return path.map((step) => this.of(property, path[0], step));
  }

  /** The Boolean difference of a step's gate with respect to its pin. */
  #differenceAt(step: Step, values?: Overlay): Term {
    const parts = this.steps.partsOf(step);
    const outputWith = (held: Term): Term => {
      const inside: Overlay = new Map();
      const atPin = this.#holding(step, held, inside, (net) => values?.get(net) ?? this.#good[net]);
      for (const part of parts) inside.set(part, this.#valueOf(part, atPin));
      return inside.get(this.steps.to[step]) ?? NEVER;
    };
    return this.terms.xor(outputWith(NEVER), outputWith(ALWAYS));
  }

  /**
   * The gate's output is steady while the step's pin still has its old value, whatever else the change of `source`
   * disturbs. For AND and OR this is Lin and Reddy's rule: when the path goes to the controlling value, the side
   * inputs must be steady. For XOR they always must.
   */
  #waitsFor(step: Step, source: Net): Term {
    const outside = this.#steadinessOf(source);
    const values: Overlay = new Map();
    const steady: Overlay = new Map();
    const old = not(this.#good[this.steps.from[step]]);
    const valueAt = this.#holding(step, old, values, (net) => this.#good[net]);
    const steadyAt = this.#holding(step, ALWAYS, steady, (net) => outside.get(net) ?? ALWAYS);
    for (const part of this.steps.partsOf(step)) {
      values.set(part, this.#valueOf(part, valueAt));
      steady.set(part, this.#isSteady(part, valueAt, steadyAt));
    }
    return steady.get(this.steps.to[step]) ?? ALWAYS;
  }

  /** What the pins of a step's gate read, when the step's own pin is held. */
  #holding(step: Step, held: Term, inside: Overlay, outside: (net: Net) => Term): AtPin {
    const { pinNet } = this.steps.netlist;
    return (pin) => (pin === this.steps.pin[step] ? held : (inside.get(pinNet[pin]) ?? outside(pinNet[pin])));
  }

  /** The nets' functions with `source` at 0, and at 1. */
  #cofactorsOf(source: Net): readonly Overlay[] {
    const known = this.#cofactors.get(source);
    if (known !== undefined) return known;
    const { pinNet } = this.steps.netlist;
    const gates = this.#gatesBeyond(source);
    const cofactors = [NEVER, ALWAYS].map((value) => {
      const values: Overlay = new Map([[source, value]]);
      const atPin: AtPin = (pin) => values.get(pinNet[pin]) ?? this.#good[pinNet[pin]];
      for (const gate of gates) values.set(gate, this.#valueOf(gate, atPin));
      return values;
    });
    if (this.#cofactors.size === SOURCES_KEPT) this.#cofactors.clear();
    this.#cofactors.set(source, cofactors);
    return cofactors;
  }

  /**
   * When each net keeps its value without a glitch while `source` alone changes. Changing more inputs makes no net
   * steadier, so a path that has a robust test has one of this kind.
   */
  #steadinessOf(source: Net): Overlay {
    const known = this.#steadiness.get(source);
    if (known !== undefined) return known;
    const { pinNet } = this.steps.netlist;
    const steady: Overlay = new Map([[source, NEVER]]);
    const valueAt: AtPin = (pin) => this.#good[pinNet[pin]];
    const steadyAt: AtPin = (pin) => steady.get(pinNet[pin]) ?? ALWAYS;
    for (const gate of this.#gatesBeyond(source)) steady.set(gate, this.#isSteady(gate, valueAt, steadyAt));
    if (this.#steadiness.size === SOURCES_KEPT) this.#steadiness.clear();
    this.#steadiness.set(source, steady);
    return steady;
  }

  #valueOf(gate: Net, valueAt: AtPin): Term {
    const { gates, pinStart } = this.steps.netlist;
    if (familyOf(gates[gate]) === Gate.Xor) {
      let parity = inversionOf(gates[gate]);
      for (let pin = pinStart[gate]; pin < pinStart[gate + 1]; pin++)
        parity = this.terms.xor(parity, valueAt(pin));
      return parity;
    }
    const flip = Number(familyOf(gates[gate]) === Gate.And);
    return this.#anyPin(gate, (pin) => valueAt(pin) ^ flip) ^ flip ^ inversionOf(gates[gate]);
  }

  /** A gate is steady if all its inputs are, or if one of them is steady at the controlling value. */
  #isSteady(gate: Net, valueAt: AtPin, steadyAt: AtPin): Term {
    const controlling = controllingValueOf(this.steps.netlist.gates[gate]);
    const isUndisturbed = not(this.#anyPin(gate, (pin) => not(steadyAt(pin))));
    if (controlling < 0 || isUndisturbed === ALWAYS) return isUndisturbed;
    const isHeld = this.#anyPin(gate, (pin) =>
      this.terms.and(steadyAt(pin), not(valueAt(pin) ^ controlling)),
    );
    return this.terms.or(isUndisturbed, isHeld);
  }

  #anyPin(gate: Net, atPin: AtPin): Term {
    const { pinStart } = this.steps.netlist;
    const operands: Term[] = [];
    for (let pin = pinStart[gate]; pin < pinStart[gate + 1]; pin++) operands.push(atPin(pin));
    return this.terms.any(operands);
  }

  /** The primitives that `source` reaches, in topological order. */
  #gatesBeyond(source: Net): Int32Array {
    const { fanoutStart, fanoutPins, pinGate } = this.steps.netlist;
    const nets = new Set([source]);
    for (const net of nets) {
      for (let k = fanoutStart[net]; k < fanoutStart[net + 1]; k++) nets.add(pinGate[fanoutPins[k]]);
    }
    return Int32Array.from(nets).sort().subarray(1);
  }
}
