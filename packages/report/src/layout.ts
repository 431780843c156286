const INDENT = "  ";
const PAGE_WIDTH = 100;
const PATTERNS_SHOWN = 20;

/** Indented lines in columns. `align` has a letter a column: `l` for left and `r` for right. */
export function table(align: string, rows: readonly (readonly string[])[]): string[] {
  const widths = [...align].map((_, column) =>
    rows.reduce((widest, row) => Math.max(widest, row[column]?.length ?? 0), 0),
  );
  const pad = (cell: string, column: number) =>
    align[column] === "r" ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return rows.map((row) => (INDENT + row.map(pad).join("  ")).trimEnd());
}

/** Indented lines that hold as many of the words as fit. */
export function wrap(words: readonly string[]): string[] {
  const lines: string[] = [];
  for (const word of words) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + word.length < PAGE_WIDTH) lines[last] += ` ${word}`;
    else lines.push(INDENT + word);
  }
  return lines;
}

/** The first `most` names, and how many are left out. */
export function firstOf(names: readonly string[], most: number): readonly string[] {
  return names.length <= most ? names : [...names.slice(0, most), `(and ${names.length - most} more)`];
}

/** The text of the paragraphs that are not empty. */
export function page(...paragraphs: readonly (readonly string[])[]): string {
  return paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join("\n")}\n`)
    .join("\n");
}

/** The first patterns of a set, unless they are too wide to read. */
export function patternLines(patterns: readonly string[]): string[] {
  if (patterns.some(({ length }) => length > PAGE_WIDTH)) return ["  (--out or --json gives them)"];
  return firstOf(patterns, PATTERNS_SHOWN).map((pattern) => `  ${pattern}`);
}
