import { type Expression, nextStateOf, STATE } from "@symatpg/circuit";
import type { LibraryCell } from "../cell-library.ts";
import type { RegisterLogic } from "../cells/logic.ts";
import type { Probe } from "../verilog-view.ts";
import { expressionText, identifier } from "./spelling.ts";

/** A flip-flop whose pins a simulator finds under `referenceOf`. That gives a constant for a pin that is tied. */
export function probeOf(
  logic: RegisterLogic,
  { state, inverse }: Pick<Probe, "state" | "inverse">,
  referenceOf: (variable: string) => string | boolean,
): Probe {
  const next = (scope: string) => {
    return expressionText(nextStateOf({ ...logic, kind: "D", data: [logic.data] }), (variable) => {
      if (variable === STATE) return state.length > 0 ? scope + state[0] : `(~${scope}${inverse[0]})`;
      const reference = referenceOf(variable);
      return typeof reference === "string" ? scope + reference : expressionText(reference, String);
    });
  };
  return { state, inverse, next };
}

/** A flip-flop cell is reached through its ports, which every simulation model of it has. */
export function cellProbe({ outputs }: LibraryCell, logic: RegisterLogic, path: string): Probe {
  const port = (pin: string) => `${path}.${identifier(pin)}`;
  const isInverse = (output?: Expression) =>
    typeof output === "object" && output.operator === "not" && output.operands[0] === STATE;
  const state = outputs.filter((output) => output.logic === STATE).map(({ pin }) => port(pin));
  const inverse = outputs.filter((output) => isInverse(output.logic)).map(({ pin }) => port(pin));
  return probeOf(logic, { state, inverse }, port);
}
