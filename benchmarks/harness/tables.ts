type Cell = string | number | bigint;

export function printRow(cells: readonly Cell[]): void {
  console.log(`| ${cells.join(" | ")} |`);
}

/** Starts a Markdown table whose first column is text and whose others are numbers. Bars part the titles. */
export function printHeader(titles: string): void {
  console.log(`\n| ${titles} |`);
  printRow(titles.split("|").map((_, column) => (column === 0 ? "---" : "--:")));
}

/** A whole number, with commas between its thousands. */
export function grouped(count: Cell): string {
  return BigInt(count).toLocaleString("en");
}

export function percent(part: number, whole: number, digits = 2): string {
  return `${((100 * part) / whole).toFixed(digits)}%`;
}

/** The cells under "Seconds | MB". */
export function costOf({ seconds, megabytes }: { seconds: number; megabytes: number }): string[] {
  return [seconds.toFixed(2), megabytes.toFixed(0)];
}
