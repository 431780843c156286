import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { parse } from "node:path";
import { writeCircuit } from "symatpg";
import { readCircuit } from "./circuits.ts";
import { inScratch } from "./places.ts";

type Hash = (text: string) => string;

/** A copy of a netlist with its nets renamed and its lines shuffled. AIGER stays AIGER, and the rest becomes .bench. */
export function shuffledCopy(file: string, seed: string): string {
  const hash: Hash = (text) => createHash("md5").update(`${seed} ${text}`).digest("hex").slice(0, 12);
  const { name, ext } = parse(file);
  const isAiger = ext === ".aig" || ext === ".aag";
  const lines = isAiger
    ? shuffledAiger(writeCircuit(readCircuit(file), { format: "aag", cut: true }), hash)
    : shuffledBench(ext === ".bench" ? readFileSync(file, "utf8") : writeCircuit(readCircuit(file)), hash);
  const copy = inScratch(`${name}-shuffled-${seed}.${isAiger ? "aag" : "bench"}`);
  writeFileSync(copy, `${lines.join("\n")}\n`);
  return copy;
}

function shuffledBench(text: string, hash: Hash): string[] {
  const renamed = text.replace(/#.*/g, "").replace(/[^\s(),=]+(?=\s*[),=])/g, (net) => `n${hash(net)}`);
  return shuffled(renamed.split("\n"), hash);
}

/** The ASCII form allows any numbering, and any order within each section. The names are dropped. */
function shuffledAiger(text: string, hash: Hash): string[] {
  const [header, ...lines] = text.split("\n");
  const [variables, inputs, , outputs, gates] = header.split(" ").slice(1).map(Number);
  const numbers = [
    "0",
    ...shuffled(
      Array.from({ length: variables }, (_, k) => `${k + 1}`),
      hash,
    ),
  ];
  const renumbered = (literal: string) =>
    `${2 * Number(numbers[Number(literal) >> 1]) + (Number(literal) & 1)}`;
  const sections = [inputs, outputs, gates].map((size) => shuffled(lines.splice(0, size), hash));
  return [header, ...sections.flat().map((line) => line.replace(/\d+/g, renumbered))];
}

function shuffled(lines: readonly string[], hash: Hash): string[] {
  const keyed = lines.map((line) => ({ line, key: hash(line) }));
  return keyed.sort((a, b) => (a.key < b.key ? -1 : 1)).map(({ line }) => line);
}
