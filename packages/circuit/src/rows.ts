import { InputError } from "./input-error.ts";

/** Refuses vectors or responses that are not `width` characters of 0, 1 and -. */
export function checkRows(noun: string, rows: readonly string[], width: number): void {
  const bad = rows.findIndex((row) => typeof row !== "string" || row.length !== width || /[^01-]/.test(row));
  if (bad >= 0) throw new InputError(`${noun} ${bad + 1} must have ${width} characters, each 0, 1 or -.`);
}
