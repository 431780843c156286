import { InputError, type SearchBudget } from "@symatpg/circuit";

export function checkChoice(name: string, value: string, choices: readonly string[]): void {
  if (choices.includes(value)) return;
  throw new InputError(`${name} must be one of ${choices.join(", ")}, not "${value}".`);
}

/** Refuses an option that is given, and is neither a whole number from `least` up nor infinite. */
export function checkCount(name: string, value: number | undefined, least: number): void {
  if (value === undefined || value === Infinity || (Number.isInteger(value) && value >= least)) return;
  throw new InputError(`${name} must be a whole number from ${least} up, not ${value}.`);
}

export function checkBudget({ backtracks, nodes }: Pick<SearchBudget, "backtracks" | "nodes">): void {
  checkCount("backtracks", backtracks, 0);
  checkCount("nodes", nodes, 1);
}
