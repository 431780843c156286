import { MOST_BUS_BITS } from "../limits.ts";
import { excerpt } from "../text.ts";
import type { Literal, Unread } from "./syntax.ts";

export const INTEGER_BITS = 32;
const BASED = /^(\d*)'(s?)([bodh])(.+)$/;
const DIGITS: Readonly<Record<string, RegExp>> = {
  b: /^[01x]+$/,
  o: /^[0-7x]+$/,
  d: /^(\d+|x)$/,
  h: /^[\da-fx]+$/,
};
const PREFIXES: Readonly<Record<string, string>> = { b: "0b", o: "0o", d: "", h: "0x" };

export function literal(number: bigint, width: number, isSigned: boolean, hasUnknown = false): Literal {
  return {
    kind: "literal",
    number: BigInt.asUintN(width, number),
    width,
    isSigned,
    hasUnknown,
    fills: false,
  };
}

/** `'0`, `'1` or `'x`. */
export function fill(digit: string): Literal {
  return { ...literal(digit === "1" ? 1n : 0n, 1, false, digit === "x"), fills: true };
}

export function tooWide(width: number | bigint): string {
  return `${width} bits are more than the limit of ${MOST_BUS_BITS} in a bus.`;
}

export function parseNumber(spelling: string, refuse: (cause: string) => Error): Literal | Unread {
  const text = spelling.toLowerCase().replace(/[\s_]/g, "");
  if (/^'[01x]$/.test(text)) return fill(text[1]);
  if (/^\d+[.a-z]/.test(text)) return { kind: "unread", what: `the real number ${spelling}` };
  const [, size = "", signed = "s", base = "d", digits = text] = BASED.exec(text) ?? [];
  if (/[z?]/.test(digits)) {
    const remedy = digits.includes("?")
      ? "If the ? is an operator, put a space before it."
      : "Use a multiplexer.";
    throw refuse(`${excerpt(spelling)} is a three-state value, which cannot be tested. ${remedy}`);
  }
  const longest = Math.max(Number(size), digits.length);
  if (longest > MOST_BUS_BITS) throw refuse(tooWide(longest));
  if (!DIGITS[base].test(digits) || /^0+$/.test(size))
    throw refuse(`cannot read the number ${excerpt(spelling)}.`);
  const number = BigInt(PREFIXES[base] + digits.replaceAll("x", "0"));
  // Without a size a number has "at least 32" bits. A long one gets what it needs, and a decimal stays positive.
  const signBits = base === "d" ? signed.length : 0;
  const width = Number(size) || Math.max(INTEGER_BITS, number.toString(2).length + signBits);
  return literal(number, width, signed === "s", digits.includes("x"));
}

/** A string is a number with eight bits for each character. */
export function parseString(quoted: string): Literal | Unread {
  const characters = [...quoted.slice(1, -1)];
  if (/[^ -~]|\\/.test(quoted) || 8 * characters.length > MOST_BUS_BITS)
    return { kind: "unread", what: `the string ${excerpt(characters.join(""))}` };
  const number = characters.reduce((high, character) => (high << 8n) | BigInt(character.charCodeAt(0)), 0n);
  return literal(number, 8 * Math.max(1, characters.length), false);
}
