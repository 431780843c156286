import { readFileSync } from "node:fs";
import { parseCircuit } from "@symatpg/formats";
import { activatePaths, countPathClasses, pathTotal } from "@symatpg/paths";
import { expect, test } from "vitest";
import { example } from "../support/circuits.ts";
import { benchmarkPath, referenceRows } from "../support/shared.ts";

function read(name: string) {
  const file = benchmarkPath(name);
  return name.startsWith("sn") ? example(name) : parseCircuit(readFileSync(file), { file });
}

const rows = referenceRows("paths")
  .slice(1)
  .map(([name, ...cells]) => {
    const [sensitizable, critical, nonCritical, delayFaults] = cells.map(BigInt);
    return { name, classes: { sensitizable, critical, nonCritical }, delayFaults };
  });

test.each(rows)(
  "counting gives the reference classes and delay faults of $name",
  async ({ name, classes, delayFaults }) => {
    const { delay, ...counts } = await countPathClasses(read(name), { delay: true, threads: 1 });
    expect(counts).toMatchObject(classes);
    expect((delay?.rising.testable ?? 0n) + (delay?.falling.testable ?? 0n)).toBe(delayFaults);
  },
);

test.each(rows.filter(({ name }) => name === "s1196"))(
  "TA gives the reference classes of $name",
  async ({ name, classes }) => {
    expect(await activatePaths(read(name), { limit: 0, onPaths: () => {} })).toMatchObject({
      ...classes,
      stopped: null,
    });
  },
);

test("c6288 has its known number of paths, and c499 with its XORs as NANDs has those of c1355", () => {
  expect(pathTotal(read("c6288"))).toBe(98_943_441_738_294_937_238n);
  expect(pathTotal(read("c499"), { xor: "nand" })).toBe(pathTotal(read("c1355")));
});
