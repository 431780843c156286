import { type Bdd, type BddManager, BudgetError } from "@symatpg/bdd";
import { findSwitchFaults, InputError, type SwitchNetwork, suggest } from "@symatpg/circuit";
import { bddRules, checkOptions } from "@symatpg/jobs";
import type { SymbolicOptions } from "@symatpg/symbolic";
import { stateOf } from "./behaviour.ts";
import { testsOf } from "./fault-tests.ts";
import { SwitchModel } from "./model.ts";
import { lastVectorsOf } from "./recipes.ts";

/** A switch network's functions and test sets, as BDDs over its inputs. Passing a limit throws a `BudgetError`. */
export class SymbolicSwitches {
  readonly network: SwitchNetwork;
  /** Its variables are the network's inputs, by name and in their order. */
  readonly manager: BddManager;
  readonly #model: SwitchModel;
  readonly #hasLatch: boolean;

  constructor(network: SwitchNetwork, { memory, timeout }?: SymbolicOptions);
  constructor(network: SwitchNetwork, options: SymbolicOptions = {}) {
    checkOptions(options, bddRules());
    const { memory = 2048, timeout } = options;
    this.network = network;
    this.#model = new SwitchModel(network.graph);
    this.manager = this.#model.manager;
    this.manager.setLimits({ memory, timeout });
    Array.from(this.#model.settleGood());
    this.#hasLatch = this.manager.scope(() => stateOf(this.#model))?.kind === "feedback";
  }

  /** The vectors under which `output` is certainly `value`. For a pair of terminals, 1 is conduction. */
  functionOf(output: string, value: 0 | 1 = 1): Bdd {
    const { name, outputs, graph } = this.network;
    const column = outputs.indexOf(output);
    if (column < 0) throw new InputError(`${name} has no output "${output}".${suggest(output, outputs)}`);
    const level = this.#model.levelOf(graph.outputs[column]);
    return (value === 1 ? level.one : level.zero).and(this.manager.one);
  }

  /** The vectors that show the fault: alone, or as the last of a test of several. Empty is a proof of none. */
  testSet(fault: string): Bdd {
    const [index] = findSwitchFaults(this.network, [fault]);
    if (this.#hasLatch) throw new InputError(`${this.network.name} holds state in a loop.`);
    return this.manager.scope(() => {
      const found = testsOf(this.#model, index);
      if (found.status === "unknown" || "isPartial" in found) throw new BudgetError("nodes");
      return found.status === "testable" ? lastVectorsOf(found.recipes) : this.manager.zero;
    });
  }
}
