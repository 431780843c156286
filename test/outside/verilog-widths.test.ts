// Random designs with parameters and signs compute the same here and in Icarus Verilog.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Random } from "@symatpg/circuit";
import { parseCircuit } from "@symatpg/formats";
import { expect, test } from "vitest";
import { scratchDirectory } from "../command-line.ts";
import { type RandomDesign, randomDesign } from "../support/random-verilog.ts";
import { respond } from "../support/respond.ts";

/** For a longer search, set VERILOG_BATCHES. */
const BATCHES = Number(process.env.VERILOG_BATCHES ?? 2);
const DESIGNS_IN_A_BATCH = 50;
/** No design has more inputs. Each takes the first bits of a vector. */
const VECTOR_BITS = 12;

const sum = (widths: readonly number[]) => widths.reduce((total, width) => total + width, 0);

/** The parts of a bus `[0:n]`, one after the other. */
function slices(bus: string, widths: readonly number[]): string[] {
  return widths.map((width, k) => `${bus}[${sum(widths.slice(0, k))} +: ${width}]`);
}

/** For each vector, the response of each design. */
function icarus(designs: readonly RandomDesign[], vectors: readonly string[]): string[][] {
  const bench = [
    ...designs.map(({ reference }) => reference),
    `module bench; reg [0:${VECTOR_BITS - 1}] x;`,
    ...designs.map(
      ({ top, inputs, outputs }, k) =>
        `wire [0:${sum(outputs) - 1}] y${k}; ${top} u${k} (${[...slices("x", inputs), ...slices(`y${k}`, outputs)]});`,
    ),
    "initial begin",
    ...vectors.map((vector) => `x = 'b${vector}; #1 $display(${designs.map((_, k) => `"%b ", y${k}`)});`),
    "end endmodule",
  ];
  const cwd = scratchDirectory();
  writeFileSync(join(cwd, "all.v"), bench.join("\n"));
  execFileSync("iverilog", ["-g2005", "-gstrict-expr-width", "-o", "all", "all.v"], { cwd, stdio: "pipe" });
  const printed = execFileSync("vvp", ["-n", "all"], { cwd, encoding: "utf8" });
  return printed
    .trim()
    .split("\n")
    .map((line) => line.trim().split(" "));
}

test.each(Array.from({ length: BATCHES }, (_, batch) => batch))("batch %i of random designs", (batch) => {
  const random = new Random(batch);
  const vectors = Array.from({ length: 12 }, () =>
    random
      .below(2 ** VECTOR_BITS)
      .toString(2)
      .padStart(VECTOR_BITS, "0"),
  );
  const designs = Array.from({ length: DESIGNS_IN_A_BATCH }, (_, k) =>
    randomDesign(batch * DESIGNS_IN_A_BATCH + k),
  );
  const responses = icarus(designs, vectors);
  designs.forEach(({ top, text, inputs }, k) => {
    const circuit = parseCircuit(text, { top });
    expect
      .soft(
        vectors.map((vector) => respond(circuit, vector.slice(0, sum(inputs)))),
        text,
      )
      .toEqual(responses.map((line) => line[k].replaceAll("x", "0")));
  });
});
