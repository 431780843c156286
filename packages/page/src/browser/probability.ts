// Probabilities as the table shows them, and as a reader types them.
import { formatProbability } from "@symatpg/report";
import type { Outcome } from "../page-data.ts";

/** The greatest probability that passes a filter. */
export interface Bound {
  /** NaN for any. */
  readonly below: number;
  /** Its base-2 logarithm, which holds where `below` is too small for a double. */
  readonly exponent?: number;
}

const DECIMAL = String.raw`(\d+\.?\d*|\.\d+)`;
const SCIENTIFIC = new RegExp(String.raw`^${DECIMAL}(?:e([+-]?\d+))?(%?)$`);
const POWER = new RegExp(String.raw`^(\d+)(?:\^|\*\*)\(?(-?${DECIMAL})\)?$`);
const FRACTION = new RegExp(`^${DECIMAL}/(.+)$`);

export function probabilityText({ probability, estimate, exponent }: Outcome): string {
  if (probability === null) return "";
  if (probability === 0 && exponent !== null) return `≈ 2^${exponent}`;
  if (estimate === undefined) return formatProbability(probability);
  const [value, low, high] = [probability, estimate.low, estimate.high].map(formatProbability);
  if (probability === 0) return `≤ ${high} (95%: no test seen)`;
  return `≈ ${value} (95%: ${low} to ${high})`;
}

/** Reads `0.01`, `0,01`, `1e-2`, `1%`, `1/128`, `2^-7`, `2⁻⁷`, or what a row shows. */
export function parseBound(typed: string): Bound | undefined {
  const text = typed
    .replace(/[⁻⁰¹²³⁴-⁹]+/, "^$&")
    .normalize("NFKC")
    .replace(/^\s*(?:<=|[≈≤])|\(95%:.*|\s/g, "")
    .replace(",", ".")
    .replaceAll("−", "-")
    .toLowerCase();
  return text === "" ? { below: Number.NaN } : parseNumber(text);
}

function parseNumber(text: string): Required<Bound> | undefined {
  const [, digits, tens = 0, percent] = SCIENTIFIC.exec(text) ?? [];
  if (digits !== undefined) {
    const shift = Number(tens) - (percent ? 2 : 0);
    return { below: Number(`${digits}e${shift}`), exponent: Math.log2(+digits) + shift * Math.log2(10) };
  }
  const [, base, power] = (POWER.exec(text) ?? []).map(Number);
  if (base > 0) return { below: base ** power, exponent: power * Math.log2(base) };
  const [, numerator, rest] = FRACTION.exec(text) ?? [];
  const divisor = rest === undefined ? undefined : parseNumber(rest);
  if (!divisor?.below) return undefined;
  return { below: +numerator / divisor.below, exponent: Math.log2(+numerator) - divisor.exponent };
}

/** A row passes if its probability does, or the rounded value that it shows. */
export function isWithin(outcome: Outcome, { below, exponent = Math.log2(below) }: Bound): boolean {
  const { probability } = outcome;
  if (Number.isNaN(below)) return true;
  if (probability === null) return false;
  if (probability === 0) return (outcome.exponent ?? -Infinity) <= exponent;
  return Math.min(probability, Number(formatProbability(probability))) <= below;
}
