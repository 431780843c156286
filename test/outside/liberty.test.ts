import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseCircuit, writePatterns } from "@symatpg/formats";
import { expect, test } from "vitest";
import { scratchDirectory } from "../command-line.ts";
import { readCase } from "../support/format-cases.ts";
import { allVectors, respond } from "../support/respond.ts";

test.each(["LL", "HH", "HL", "NN"])(
  "Icarus passes every vector of a cell whose clear and preset give %s",
  ([first, second]) => {
    const source = readCase("lib-both.lib")
      .replace("1 : N", `1 : ${first}`)
      .replace("2 : N", `2 : ${second}`);
    const design = readCase("lib-both.v");
    const circuit = parseCircuit(design, { libraries: [{ source }] });
    const both = (letter: string, held: string) => (letter === "N" ? held : `1'b${Number(letter === "H")}`);
    const model = `module FF(input CK, D, R, S, output Q, QN);
    reg state;
    always @(posedge CK) if (!R && !S) state <= D;
    always @(R or S) if (R != S) state <= S;
    assign Q = R && S ? ${both(first, "state")} : R ? 0 : S ? 1 : state;
    assign QN = R && S ? ${both(second, "~state")} : R ? 1 : S ? 0 : ~state;
  endmodule`;
    const patterns = allVectors(circuit).filter((vector) => vector.startsWith("0"));
    const responses = patterns.map((vector) => respond(circuit, vector));
    const cwd = scratchDirectory();
    writeFileSync(
      join(cwd, "all.v"),
      [writePatterns(circuit, patterns, { format: "verilog", responses }), design, model].join("\n"),
    );
    expect(spawnSync("iverilog", ["-o", "run", "all.v"], { cwd, encoding: "utf8" }).stderr).toBe("");
    expect(spawnSync("vvp", ["-n", "run"], { cwd, encoding: "utf8" }).stdout).toMatch(/^PASS/m);
  },
);
