import { counted, csvField, formatCount, jsonDocument, jsonRowsOf, page, table } from "@symatpg/report";
import type { Comparison } from "../comparison.ts";

const COUNTS = ["detected", "redundant", "unknown", "aborted", "decisions", "backtracks", "nodes"] as const;
const COLUMNS = ["circuit", "engine", ...COUNTS, "seconds", "megabytes"] as const;
const ALIGNMENT = "ll".padEnd(COLUMNS.length, "r");
const DISAGREEMENTS_SHOWN = 20;

/** The forms of a comparison, each with the file extension that stands for it. */
export const COMPARISON_FORMS = {
  text: { extension: "txt", write: asText },
  markdown: { extension: "md", write: asMarkdown },
  csv: { extension: "csv", write: asCsv },
  json: { extension: "json", write: asJson },
  latex: { extension: "tex", write: asLatex },
} as const;

function asText(comparison: Comparison): Iterable<string> {
  const [verdict, ...details] = disagreementLines(comparison);
  return [
    page(
      [conditions(comparison), ...table(ALIGNMENT, cells(comparison))],
      [verdict, ...details.map((line) => `  ${line}`)],
    ),
  ];
}

function asMarkdown(comparison: Comparison): Iterable<string> {
  const escaped = (text: string) => text.replace(/[\\|*_`<[]/g, "\\$&");
  const [header, ...rows] = cells(comparison).map((row) => `| ${row.map(escaped).join(" | ")} |`);
  const rule = `|${[...ALIGNMENT].map((side) => (side === "l" ? "---" : "--:")).join("|")}|`;
  const [verdict, ...details] = disagreementLines(comparison);
  const list = details.map((line) => `- ${escaped(line)}`);
  return [page([header, rule, ...rows], [`${conditions(comparison)} ${verdict}`], list)];
}

const LATEX_WORDS: Readonly<Record<string, string>> = {
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
};

/** A `tabular` that needs no package. */
function asLatex(comparison: Comparison): Iterable<string> {
  const escaped = (text: string) =>
    text.replace(/[\\~^<>|&%$#_{}]/g, (sign) => LATEX_WORDS[sign] ?? `\\${sign}`);
  const [header, ...rows] = cells(comparison).map((row) => `${row.map(escaped).join(" & ")} \\\\`);
  const { results } = comparison;
  const body = rows.flatMap((row, k) =>
    results[k].circuit === results[k - 1]?.circuit ? [row] : ["\\hline", row],
  );
  const notes = [conditions(comparison), ...disagreementLines(comparison)].map((line) => `% ${line}`);
  return [
    page([
      ...notes,
      `\\begin{tabular}{${ALIGNMENT}}`,
      "\\hline",
      header,
      ...body,
      "\\hline",
      "\\end{tabular}",
    ]),
  ];
}

function asCsv({ results }: Comparison): Iterable<string> {
  const rows = results.map((run) => COLUMNS.map((column) => csvField(String(run[column] ?? ""))));
  return [COLUMNS, ...rows].map((row) => `${row.join(",")}\n`);
}

function asJson(comparison: Comparison): Iterable<string> {
  return jsonDocument({
    ...comparison,
    results: jsonRowsOf(comparison.results),
    disagreements: jsonRowsOf(comparison.disagreements),
  });
}

/** The header, and a row for each run. */
function cells({ results }: Comparison): string[][] {
  const rows = results.map((run) => [
    run.circuit,
    run.engine,
    ...COUNTS.map((column) => (run[column] === null ? "-" : formatCount(run[column]))),
    run.seconds.toFixed(3),
    run.megabytes.toFixed(1),
  ]);
  return [[...COLUMNS.slice(0, -1), "MB"], ...rows];
}

function conditions({ budget: { seconds, backtracks, nodes }, drop }: Comparison): string {
  const limits = [
    ...(seconds === null ? [] : [`${seconds} s`]),
    ...(backtracks === null ? [] : [counted(backtracks, "backtrack")]),
    ...(nodes === null ? [] : [counted(nodes, "node")]),
  ];
  return `Budget for each fault: ${limits.join(", ") || "no limit"}. Fault dropping is ${drop ? "on" : "off"}.`;
}

function disagreementLines({ disagreements }: Comparison): string[] {
  if (disagreements.length === 0) return ["No disagreements."];
  const shown = disagreements.slice(0, DISAGREEMENTS_SHOWN);
  const part = shown.length < disagreements.length ? `, of which the first ${shown.length} are` : "";
  return [
    `${counted(disagreements.length, "disagreement")}${part}:`,
    ...shown.map(({ circuit, fault, message }) => `${circuit} ${fault}: ${message}`),
  ];
}
