import { listLeftOut, listNames } from "@symatpg/atpg";
import { counted, formatCount, page, table } from "@symatpg/report";
import type { Redundancy } from "../redundant.ts";
import type { RedundancyRemoval } from "../remove-redundancy.ts";

/** The totals, and every redundant fault with its proof. */
export function summarizeRedundancy({
  circuit,
  leftOut,
  examined,
  faults,
  unknown,
  seconds,
}: Redundancy): string {
  const rows = faults.map(({ fault, provedBy, representative, backtracks }) => [
    fault,
    provedBy,
    backtracks === null ? "" : formatCount(backtracks),
    representative === fault ? "" : representative,
  ]);
  const header = [
    "fault",
    "proved by",
    rows.some((row) => row[2] !== "") ? "backtracks" : "",
    "equivalent to",
  ];
  const open = unknown.length > 0 ? `, ${formatCount(unknown.length)} unknown` : "";
  return page(
    [
      `${circuit}: ${formatCount(faults.length)} redundant${open} of ${counted(examined, "fault")}, ${seconds.toFixed(2)} s`,
    ],
    rows.length === 0 ? [] : table("llrl", [header, ...rows]),
    listNames("Unknown faults", unknown),
    listLeftOut(leftOut),
  );
}

export function summarizeRemoval(
  { removed, remaining, gatesBefore, gatesAfter }: Omit<RedundancyRemoval, "irredundant">,
  file: string,
): string {
  const sizes = `${counted(gatesAfter, "gate")} in place of ${formatCount(gatesBefore)}`;
  const lines = [`Wrote ${file}: ${counted(removed.length, "line")} tied, ${sizes}.`];
  if (remaining === null) lines.push("It is equivalent, but may still have redundant faults.");
  else if (remaining.length === 0) lines.push("No redundant fault is left.");
  else
    lines.push(
      ...listNames(
        "Only what its ports force is left, such as unused inputs and constant outputs:",
        remaining,
      ),
    );
  return page(lines);
}
