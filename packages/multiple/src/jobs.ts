import { Circuit, InputError, type Netlist } from "@symatpg/circuit";
import { loadSolver } from "@symatpg/sat";
import { type Allowance, Context } from "./context.ts";
import { type ResultOf, TASKS, type TaskName, type TaskOf } from "./tasks.ts";

export async function perform<Name extends TaskName>(
  circuit: Circuit,
  allowance: Allowance,
  name: Name,
  task: TaskOf<Name>,
): Promise<ResultOf<Name>> {
  const run = TASKS[name] as (context: Context, task: TaskOf<Name>) => ResultOf<Name>;
  return run(new Context(circuit, allowance, await loadSolver()), task);
}

function startMultiple(setup: { name: string; netlist: Netlist; allowance: Allowance }) {
  const circuit = new Circuit(setup.name, setup.netlist);
  return ({ name, task }: { name: TaskName; task: TaskOf<TaskName> }) =>
    perform(circuit, setup.allowance, name, task).catch((error) => {
      // An error loses its class on the way between threads.
      if (error instanceof InputError) return error.message;
      throw error;
    });
}

export const MULTIPLE_JOBS = { multiple: startMultiple };
