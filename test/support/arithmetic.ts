import { type Circuit, Random } from "@symatpg/circuit";
import { parseCircuit } from "@symatpg/formats";

/**
 * An array multiplier with no XOR gate: each adder is drawn in one of several ways. With `isSelected`, each bit of the
 * product leaves through a multiplexer.
 */
export function disguisedMultiplier(bits: number, seed: number, isSelected = false): Circuit {
  const random = new Random(seed);
  const lines: string[] = [];
  const input = (name: string): string => {
    lines.push(`INPUT(${name})`);
    return name;
  };
  const gate =
    (kind: string) =>
    (...fanins: string[]): string =>
      `n${lines.push(`n${lines.length + 1} = ${kind}(${fanins.join(", ")})`)}`;
  const [and, or, nand, nor, not] = ["AND", "OR", "NAND", "NOR", "NOT"].map(gate);
  const halfAdder = (a: string, b: string): [string, string] => {
    const notBoth = nand(a, b);
    const sum = random.below(2) ? nand(nand(a, notBoth), nand(b, notBoth)) : and(notBoth, not(nor(a, b)));
    return [sum, not(notBoth)];
  };
  const fullAdder = (a: string, b: string, c: string): [string, string] => {
    if (random.below(3) === 0) {
      const carry = or(and(a, b), and(c, or(a, b)));
      return [or(and(a, b, c), and(or(a, b, c), not(carry))), carry];
    }
    const [half, first] = halfAdder(a, b);
    const [sum, second] = halfAdder(half, c);
    return [sum, or(first, second)];
  };

  const [as, bs] = ["a", "b"].map((word) => Array.from({ length: bits }, (_, k) => input(`${word}${k}`)));
  const [select, enable, other] = isSelected ? ["select", "enable", "other"].map(input) : [];
  const columns = Array.from({ length: 2 * bits + 1 }, (): string[] => []);
  for (const [j, b] of bs.entries()) for (const [i, a] of as.entries()) columns[i + j].push(and(a, b));
  for (const [k, column] of columns.slice(0, -1).entries()) {
    while (column.length > 1) {
      const [a, b, c] = column.splice(0, 3);
      const [sum, carry] = c === undefined ? halfAdder(a, b) : fullAdder(a, b, c);
      column.push(sum);
      columns[k + 1].push(carry);
    }
    const bit = isSelected ? and(enable, or(and(select, column[0]), and(not(select), other))) : column[0];
    lines.push(`OUTPUT(${bit})`);
  }
  return parseCircuit(lines.join("\n"), { format: "bench" });
}
