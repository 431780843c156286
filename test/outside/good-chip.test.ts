// Test benches pass on the good chip in Icarus Verilog, with nothing held, and fail on a faulty one.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Circuit } from "@symatpg/circuit";
import { parseCircuit, writeCircuit, writePatterns, writeSequence } from "@symatpg/formats";
import { expect, test } from "vitest";
import { root, symatpg } from "../command-line.ts";
import { icarus } from "../support/icarus.ts";
import { RESET_LIBRARY, RESET_MODELS, ResetDesign, STYLES } from "../support/reset-designs.ts";
import { allVectors, respond } from "../support/respond.ts";

const CASES = "test/cases/chips";
const text = (path: string) => readFileSync(join(root, path), "utf8");
const benchOf = (command: string) => symatpg(`${command} -o - --pattern-format verilog`).stdout;
const exhaustive = (circuit: Circuit, responseTo = (vector: string) => respond(circuit, vector)) => {
  const vectors = allVectors(circuit).sort((a, b) => a.slice(3).localeCompare(b.slice(3)));
  return writePatterns(circuit, vectors, { format: "verilog", responses: vectors.map(responseTo) });
};

test.each(["atpg", "atpg --fill none", "minimum", "sequence"])("%s powers the cells", (command) => {
  const bench = benchOf(`${command} ${CASES}/supply-pins.v --library ${CASES}/supply-pins.lib`);
  expect(icarus(bench, text(`${CASES}/supply-pins.v`), text(`${CASES}/supply-pins.models.v`))).toBe("PASS");
});

test.each(["circuits/counter.v", `${CASES}/async-reset.v`, `${CASES}/async-state.v`])(
  "%s passes its test benches",
  (path) => {
    for (const command of ["atpg", "atpg --model transition", "sequence"])
      expect(icarus(benchOf(`${command} ${path}`), text(path)), command).toBe("PASS");
  },
);

test("a reset that waits for the clock fails, and so does a response in which it misses Q", () => {
  const source = text(`${CASES}/async-reset.v`);
  const waiting = source.replaceAll(" or negedge rst_n", "");
  expect(icarus(benchOf(`atpg ${CASES}/async-reset.v`), waiting)).toBe("FAIL");
  const bench = writePatterns(parseCircuit(source), ["00011"], { format: "verilog", responses: ["1000"] });
  expect(icarus(bench, source)).toBe("FAIL");
});

test.each(STYLES)("seeded designs of %s flip-flops pass, and fail with a reset cut off", (style) => {
  for (let seed = 1; seed <= 6; seed++) {
    const design = new ResetDesign(seed);
    const source = design.verilog(style);
    const circuit = parseCircuit(source, { libraries: [{ source: RESET_LIBRARY }] });
    const bench = exhaustive(circuit);
    expect(icarus(bench, source, RESET_MODELS), `seed ${seed}`).toBe("PASS");
    const written = writeCircuit(circuit, { format: "verilog" });
    expect(icarus(exhaustive(parseCircuit(written)), written), `written, seed ${seed}`).toBe("PASS");
    const [, pin] = /(?:if |\.[SR])\(([a-z]\d?)\)(?=.*\bq0\b)/.exec(source) ?? [];
    const faulty = exhaustive(circuit, (vector) => design.respond(vector, `${pin}->q0/0`));
    if (faulty !== bench) expect(icarus(faulty, source, RESET_MODELS), `${pin}, seed ${seed}`).toBe("FAIL");
  }
});

test("the flip-flops of .bench pass in the Verilog that is written for them", () => {
  const circuit = parseCircuit(`INPUT(d)\nINPUT(s)\nINPUT(r)\nOUTPUT(q)\nOUTPUT(j)
    q = DFFSC(d, s, r)\nj = JKFF(d, q, s, q)\np = SRFF(j, d, j, r)`);
  expect(icarus(exhaustive(circuit), writeCircuit(circuit, { format: "verilog" }))).toBe("PASS");
});

test("the switch-level dff of ISCAS-89 is loaded through its output", () => {
  const source = `module dff (CK, Q, D); input CK, D; output Q; wire NM, NCK; trireg NQ, M;
      nmos N7 (M, D, NCK); not P3 (NM, M); nmos N9 (NQ, NM, CK); not P5 (Q, NQ); not P1 (NCK, CK); endmodule
    module top (CK, go, z); input CK, go; output z; wire s0, s1, d0;
      dff r0 (CK, s0, d0); dff r1 (CK, s1, s0); xor (d0, go, s1); nand (z, s0, s1); endmodule`;
  const bench = exhaustive(parseCircuit(source));
  // Icarus has no trireg. A wire keeps no charge, so only the test bench can make Q known.
  const chip = source.replace("trireg", "wire");
  expect([icarus(bench, chip), icarus(bench, chip.replace("nand", "nor"))]).toEqual(["PASS", "FAIL"]);
});

test("a cell's outputs are all loaded, whatever they make of its state, and a sequence starts from its reset state", () => {
  const cells = `library (gated) { cell (FF2) {
    ff (IQ, IQN) { next_state : "D"; clocked_on : "C"; clear : "R"; }
    pin (C, D, R, E) { direction : input; }
    pin (Q) { direction : output; function : "IQ"; }
    pin (QN) { direction : output; function : "IQN"; }
    pin (SO) { direction : output; function : "IQ & E"; } } }`;
  const model = `module FF2 (output Q, QN, SO, input C, D, R, E);
    wire q; edge_ff (q, C, D, 1'b0, R); buf (Q, q); not (QN, q); and (SO, q, E); endmodule`;
  const source = `module top (input clk, d, r, e, output q, qn, so);
    FF2 u (.C(clk), .D(d), .R(r), .E(e), .Q(q), .QN(qn), .SO(so)); endmodule`;
  const circuit = parseCircuit(source, { libraries: [{ source: cells }] });
  expect(icarus(exhaustive(circuit), source, model, RESET_MODELS)).toBe("PASS");
  const run = {
    from: "reset",
    inputs: ["clk", "d", "r", "e"],
    outputs: ["q", "qn", "so"],
    clock: { input: "clk", edge: "rising" },
    patterns: ["0100", "0101", "0111"],
    responses: ["010", "101", "010"],
  } as const;
  expect(icarus(writeSequence(circuit, run, { format: "verilog" }), source, model, RESET_MODELS)).toBe(
    "PASS",
  );
});
