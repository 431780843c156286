/** An exact probability: `ones` in 2^`bits`, in lowest terms. */
export interface Odds {
  readonly ones: bigint;
  readonly bits: number;
}

export function oddsOf(probability: number): Odds {
  let bits = 0;
  let scaled = probability;
  for (; !Number.isInteger(scaled); bits++) scaled *= 2;
  return { ones: BigInt(scaled), bits };
}

export function opposite({ ones, bits }: Odds): Odds {
  return { ones: (1n << BigInt(bits)) - ones, bits };
}

export function isOverHalf({ ones, bits }: Odds): boolean {
  return ones > 1n << BigInt(bits - 1);
}

/** `high` with probability `choice`, and else `low`. */
export function mixed(choice: Odds, high: Odds, low: Odds): Odds {
  const common = Math.max(high.bits, low.bits);
  const base = low.ones << BigInt(common - low.bits);
  let ones = (base << BigInt(choice.bits)) + choice.ones * ((high.ones << BigInt(common - high.bits)) - base);
  let bits = common + choice.bits;
  if (ones === 0n) return { ones, bits: 0 };
  for (let last = 0; (last & 1) === 0; ) {
    last = Number(BigInt.asIntN(32, ones));
    const zeros = last === 0 ? 32 : 31 - Math.clz32(last & -last);
    ones >>= BigInt(zeros);
    bits -= zeros;
    last >>= zeros;
  }
  return { ones, bits };
}

/** With at least `digits` binary digits of `ones` kept, and no longer in lowest terms. */
export function rounded({ ones, bits }: Odds, digits: number): Odds {
  const dropped = Math.max(0, 4 * (ones.toString(16).length - 1) - digits);
  return { ones: ones >> BigInt(dropped), bits: bits - dropped };
}
