import { InputError } from "@symatpg/circuit";
import { checkOptions, Is } from "@symatpg/jobs";
import { decodeText, excerpt, type Source, splitLines } from "./text.ts";

const HEADER = /^p\s+cnf\s+(\d+)\s+(\d+)$/i;

/** Reads the clauses of a formula in the DIMACS CNF format. They may run over lines, and SATLIB's `%` ends them. */
export function parseDimacs(source: Source, { file }?: { readonly file?: string | undefined }): number[][];
export function parseDimacs(
  source: Source,
  options: { readonly file?: string | undefined } = {},
): number[][] {
  checkOptions(options, { file: Is.text });
  const { file } = options;
  let header: { variables: number; clauses: number; line: number } | undefined;
  const clauses: number[][] = [];
  const clause: number[] = [];
  for (const [index, content] of splitLines(decodeText(source, file)).entries()) {
    const refuse = (cause: string) => new InputError(cause, { file, line: index + 1 });
    const text = content.trim();
    if (text === "%") break;
    if (text === "" || /^c/i.test(text)) continue;
    if (header === undefined) {
      const match = HEADER.exec(text);
      if (match === null) throw refuse(`expected "p cnf VARIABLES CLAUSES", not ${excerpt(text)}.`);
      header = { variables: Number(match[1]), clauses: Number(match[2]), line: index + 1 };
      continue;
    }
    for (const word of text.split(/\s+/)) {
      if (!/^[-+]?\d{1,15}$/.test(word)) throw refuse(`${excerpt(word)} is not a literal.`);
      const literal = Number(word);
      if (Math.abs(literal) > header.variables) {
        throw refuse(`literal ${word} is beyond the header's ${header.variables} variables.`);
      }
      if (literal !== 0) clause.push(literal);
      else clauses.push(clause.splice(0));
    }
  }
  if (header === undefined) throw new InputError(`there is no "p cnf" line. Is it a DIMACS file?`, { file });
  if (clause.length > 0)
    throw new InputError("the last clause has no closing 0. Is the file cut short?", { file });
  if (clauses.length === header.clauses) return clauses;
  const cause = `the header says ${header.clauses} clauses, and the file has ${clauses.length}.`;
  throw new InputError(cause, { file, line: header.line });
}
