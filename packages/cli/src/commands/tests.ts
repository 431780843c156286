import { InputError } from "@symatpg/circuit";
import { defineCommand } from "../command.ts";
import { readCircuit, readFaults } from "../input.ts";
import { faultOptions, netlistOperand } from "../options.ts";
import { showVectorSet, vectorSetOptions } from "../vector-set.ts";

export const testsCommand = defineCommand({
  name: "tests",
  summary: "Give the complete test set of a fault, or of several present at once",
  operand: netlistOperand,
  options: { ...faultOptions, ...vectorSetOptions },
  examples: [
    ["circuits/schneider.bench --fault f/0", "The tests, as cubes"],
    ["circuits/sn5485.bench --fault A0/1 --samples 5", "Five tests at random"],
    [
      "circuits/schneider.bench --fault 'b->f/1' --as dot",
      "The test set's BDD; quote a branch for the shell",
    ],
  ],
  async run(file, options) {
    const circuit = readCircuit(file, options);
    const faults = readFaults(circuit, options);
    if (!faults?.length) throw new InputError(`name a fault, as in --fault ${circuit.faultName(0)}.`);
    await showVectorSet(circuit, options, {
      title: faults.join(" with "),
      member: "test",
      ifEmpty: "redundant",
      fields: { faults },
      build: (model) => model.testSet(faults),
    });
  },
});
