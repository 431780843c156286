import { counted, firstOf, formatCount, jsonDocument, jsonRowsOf, page, table, wrap } from "@symatpg/report";
import type { SequenceGrades, Sequences } from "../job/records.ts";

const MOST_NAMES = 40;
const MOST_VECTORS = 16;

export function sequencesAsJson(run: Sequences | SequenceGrades): Iterable<string> {
  return jsonDocument({ ...run, faults: jsonRowsOf(run.faults) });
}

export function summarizeSequences(run: Sequences, limit: number): string {
  const having = (wanted: string) => run.faults.filter(({ status }) => status === wanted);
  const [detected, untestable, unknown] = ["detected", "untestable", "unknown"].map(having);
  const longest = detected.reduce((most, { sequence }) => Math.max(most, sequence?.length ?? 0), 0);
  const rows = detected.slice(0, limit).map(({ fault, sequence, homing, clocks }) => {
    const vectors = homing ? (sequence ?? []).toSpliced(homing, 0, "|") : (sequence ?? []);
    return [fault, String(clocks), firstOf(vectors, MOST_VECTORS).join(" ")];
  });
  const heading = `Vectors over ${firstOf(run.inputs, MOST_VECTORS).join(" ")}${detected.some(({ homing }) => homing) ? ", with | after homing" : ""}`;
  return page(
    [
      titleOf(run),
      ...table("lr", [
        ["Detected", formatCount(detected.length)],
        ["Untestable (proved)", formatCount(untestable.length)],
        ["Unknown (none found)", formatCount(unknown.length)],
        ["Longest test", formatCount(longest)],
      ]),
      `One sequence of ${counted(run.patterns.length, "vector")} detects ${counted(detected.length - run.missed.length, "fault")}.`,
    ],
    rows.length === 0 ? [] : table("lrl", [["Fault", "Clocks", heading], ...rows]),
    detected.length > limit
      ? [`  (and ${formatCount(detected.length - limit)} more: see --limit or --json)`]
      : [],
    namesUnder("Untestable:", untestable),
    namesUnder("Unknown:", unknown),
    namesUnder(
      "Testable, but missed by the one sequence:",
      run.missed.map((fault) => ({ fault })),
    ),
  );
}

export function summarizeSequenceGrades(run: SequenceGrades): string {
  const having = (wanted: boolean | null) => run.faults.filter(({ detected }) => detected === wanted);
  return page(
    [
      titleOf(run),
      `The sequence of ${counted(run.patterns.length, "vector")} detects ${formatCount(having(true).length)}.`,
    ],
    namesUnder("Not detected:", having(false)),
    namesUnder("Not decided:", having(null)),
  );
}

function titleOf({ circuit, from, faults }: Sequences | SequenceGrades): string {
  return `${circuit}: ${counted(faults.length, "fault")}, from ${from === "reset" ? "reset" : "an unknown state"}`;
}

function namesUnder(title: string, faults: readonly { fault: string }[]): string[] {
  return faults.length === 0
    ? []
    : [
        title,
        ...wrap(
          firstOf(
            faults.map(({ fault }) => fault),
            MOST_NAMES,
          ),
        ),
      ];
}
