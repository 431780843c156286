import { join } from "node:path";
import { expect, test } from "vitest";
import { printed, scratchDirectory, symatpg } from "./command-line.ts";

const CASES = "test/cases/formats";

test("a name that DDDMP cannot hold is refused", () => {
  const { status, stderr } = symatpg(`tests ${CASES}/name-with-space.aag --fault y/1 --as dddmp`);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/DDDMP cannot hold the name "data in"/)]);
});

test("convert warns of a lost latch, in a file and on standard output", () => {
  for (const flags of [
    ["--to", "aag"],
    ["-o", join(scratchDirectory(), "x.bench")],
  ]) {
    const { status, stderr } = symatpg(["convert", `${CASES}/latch-to-flip-flop.blif`, ...flags]);
    expect([status, stderr]).toEqual([
      0,
      expect.stringMatching(/warning: a latch is written as a flip-flop/),
    ]);
  }
});

test("included files are found beside the file that names them", () => {
  expect(printed(`convert ${CASES}/lib-and.v --library ${CASES}/lib-include.lib --to blif`)).toContain(
    "a b y\n11 1\n",
  );
  expect(printed(`switch ${CASES}/spice-lib.sp`)).toContain("y = !a");
});

test("sequence refuses two clocks that are no nets", () => {
  const text = ".model m\n.inputs a\n.outputs y\n.clock j k\n.latch a q re j 0\n.latch q y re k 0\n.end\n";
  const { status, stderr } = symatpg("sequence -", text);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/another clock/)]);
});
