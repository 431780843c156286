import { firstOf, table, wrap } from "@symatpg/report";
import type { CmosStep } from "../cmos/sequence.ts";

export const MOST_ROWS = 40;
export const MOST_NAMES = 24;
const NAMES_IN_A_CELL = 6;

/** The first steps as a table, with what each detects. */
export function tabulateSteps(steps: readonly CmosStep[]): string[] {
  const detected = (faults: readonly string[], by: string) =>
    faults.length === 0 ? [] : `${by}: ${firstOf(faults, NAMES_IN_A_CELL).join(" ")}`;
  const rows = steps
    .slice(0, MOST_ROWS)
    .map(({ vector, response, voltage, current, clock }, k) => [
      String(k + 1),
      clock === undefined ? vector : `${clock.padEnd("precharge".length)} ${vector}`,
      response,
      [detected(voltage, "voltage"), detected(current, "current")].flat().join("; "),
    ]);
  return [...table("rlll", [["Step", "Vector", "Response", "Detects"], ...rows]), ...leftOut(steps.length)];
}

/** The first names under a title, or nothing if there are none. */
export function listed(title: string, names: readonly string[]): string[] {
  const shown = firstOf(names, MOST_NAMES);
  const separator = names.some((name) => name.includes(" ")) ? ";" : "";
  return names.length === 0
    ? []
    : [title, ...wrap(shown.map((name, k) => (k + 1 < shown.length ? name + separator : name)))];
}

/** A last line for a table that shows only `MOST_ROWS` of so many. */
export function leftOut(rows: number): string[] {
  return rows > MOST_ROWS ? [`  (and ${rows - MOST_ROWS} more; --json has them all)`] : [];
}
