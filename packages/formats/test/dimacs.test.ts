import { parsePartition } from "@symatpg/kbounded";
import { expect, test } from "vitest";
import { example } from "../../../test/support/circuits.ts";
import { parseDimacs } from "../src/dimacs-reader.ts";

test.each([
  "p cnf 3 2\n1 -2 0\n3 0\n",
  "c a comment\r\np  cnf\t3 2 \r\n\r\n 1\r\nc another\r\n-2 0 3 0",
  "p cnf 3 2\n1 -2 0\n3 0\n%\n0\n",
])("DIMACS form %# is read", (text) => {
  expect(parseDimacs(text)).toEqual([[1, -2], [3]]);
});

test.each([
  ["", 'f.cnf: there is no "p cnf" line'],
  ["1 2 0\n", 'f.cnf:1: expected "p cnf'],
  ["p cnf 2 1\n1 x 0\n", 'f.cnf:2: "x" is not a literal'],
  ["p cnf 2 1\n1 -3 0\n", "f.cnf:2: literal -3 is beyond"],
  ["p cnf 2 1\n1 2", "f.cnf: the last clause has no closing 0"],
  ["c\np cnf 2 2\n1 2 0\n", "f.cnf:2: the header says 2 clauses, and the file has 1"],
])("a bad DIMACS file is refused: %j", (text, message) => {
  expect(() => parseDimacs(text, { file: "f.cnf" })).toThrow(message);
});

test("a partition has a block a line, and a mistake is given with its line", () => {
  const read = (text: string) => parsePartition(text, example("koh-kim-fig1"), "blocks.txt");
  expect(read("# two blocks\nA, B s\n\nns,p,q f # the rest\n")).toEqual([
    ["A", "B", "s"],
    ["ns", "p", "q", "f"],
  ]);
  expect(() => read("s\n\nns p q g\n")).toThrow('blocks.txt:3: koh-kim-fig1 has no gate or input "g"');
  expect(() => read("s\nns p q\n")).toThrow('blocks.txt: the partition leaves out gate "f"');
});
