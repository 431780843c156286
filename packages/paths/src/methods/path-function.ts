// Kinoshita, Takamatsu and Shibata, "On generating tests for combinational circuits by structure description
// functions": the path-activation function of one path.
import { type Bdd, BudgetError } from "@symatpg/bdd";
import type { Circuit } from "@symatpg/circuit";
import { bddRules, checkOptions, Is } from "@symatpg/jobs";
import type { SymbolicOptions } from "@symatpg/symbolic";
import { ActivationFunctions } from "./activation-functions.ts";
import { Conditions } from "./conditions.ts";
import { PathModel } from "./path-model.ts";
import type { PathName, XorOption } from "./records.ts";

const DEFAULT_MEGABYTES = 2048;

/** The path-activation function: the vectors under which every gate on the path passes a change on. */
export function pathFunction(
  circuit: Circuit,
  name: PathName,
  options: XorOption & SymbolicOptions = {},
): Bdd {
  checkOptions(options, { ...bddRules(), xor: Is.text });
  const { memory = DEFAULT_MEGABYTES, timeout = Infinity } = options;
  const deadline = performance.now() + 1000 * timeout;
  const isOutOfTime = (): boolean => performance.now() >= deadline;
  const model = new PathModel(circuit, options.xor);
  const path = model.find(name);
  try {
    const budget = ActivationFunctions.budgetOf(memory * 2 ** 19, isOutOfTime);
    const functions = ActivationFunctions.over(new Conditions(model.steps), path, [path], budget);
    functions.moveTo(path);
    return functions.toBdd(circuit.inputs);
  } catch (error) {
    // The steps that it may take follow from the memory.
    throw error instanceof BudgetError && error.budget === "time" && !isOutOfTime()
      ? new BudgetError("memory")
      : error;
  }
}
