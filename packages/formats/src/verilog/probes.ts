import { type Expression, joined, nextStateOf, overridden, STATE } from "@symatpg/circuit";
import type { LibraryCell } from "../cells/library.ts";
import type { RegisterLogic } from "../cells/logic.ts";
import { expressionText, identifier } from "./spelling.ts";
import type { Probe } from "./view.ts";

type Holders = Pick<Probe, "state" | "inverse" | "isVariable">;

/** A state that is held by the variable of an `always` block. */
export function variable(reference: string): Holders {
  return { state: [reference], inverse: [], isVariable: true };
}

/** A flip-flop whose pins a simulator finds under `referenceOf`. That gives a constant for a pin that is tied. */
export function probeOf(
  logic: RegisterLogic,
  holders: Holders,
  referenceOf: (variable: string) => string | boolean,
): Probe {
  const { state, inverse } = holders;
  const textOf = (expression: Expression, scope: string, stateText: string) =>
    expressionText(expression, (name) => {
      if (name === STATE) return stateText;
      const reference = referenceOf(name);
      return typeof reference === "string" ? scope + reference : expressionText(reference, String);
    });
  const next = (scope: string) =>
    textOf(
      nextStateOf({ ...logic, kind: "D", data: [logic.data] }),
      scope,
      state.length > 0 ? scope + state[0] : `(~${scope}${inverse[0]})`,
    );
  const pins = [logic.set, logic.clear].filter((pin) => pin !== undefined);
  if (pins.length === 0) return { ...holders, next };
  const direct = (scope: string, loaded: string) => ({
    isActive: textOf(joined("or", pins), scope, loaded),
    value: textOf(overridden(logic, STATE), scope, loaded),
  });
  return { ...holders, next, direct };
}

/** A flip-flop cell is reached through its ports, which every simulation model of it has. */
export function cellProbe({ outputs }: LibraryCell, logic: RegisterLogic, path: string): Probe {
  const port = (pin: string) => `${path}.${identifier(pin)}`;
  const isInverse = (output?: Expression) =>
    typeof output === "object" && output.operator === "not" && output.operands[0] === STATE;
  const state = outputs.filter((output) => output.logic === STATE).map(({ pin }) => port(pin));
  const inverse = outputs.filter((output) => isInverse(output.logic)).map(({ pin }) => port(pin));
  return probeOf(logic, { state, inverse, isVariable: false }, port);
}
