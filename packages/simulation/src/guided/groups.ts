import type { Fault } from "@symatpg/circuit";
import { type Need, newMark } from "./needs.ts";

/** Faults that can share their samples, and the needs that all of them have. */
export interface Group {
  readonly faults: Fault[];
  readonly needs: readonly Need[];
}

interface Member {
  readonly fault: Fault;
  readonly needs: readonly Need[];
}

/**
 * Groups faults so that none has needs of more than `spareBits` beyond those of its group. The fault that needs most
 * leads a group, and those most like it join first.
 */
export function* groupsOf(members: readonly Member[], spareBits: number): Generator<Group> {
  let left = members
    .map((member) => ({ ...member, bits: member.needs.reduce((sum, { bits }) => sum + bits, 0), shared: 0 }))
    .sort((a, b) => a.bits - b.bits);
  for (let leader = left.pop(); leader !== undefined; leader = left.pop()) {
    const least = leader.bits - spareBits;
    const faults = new Set([leader.fault]);
    let { needs } = leader;
    let mark = marked(needs);
    const alike = left.filter((member) => {
      member.shared = spareBits > 0 && member.bits >= least ? bitsMarked(member.needs, mark) : -Infinity;
      return member.shared >= least;
    });
    for (const member of alike.sort((a, b) => b.shared - a.shared)) {
      if (bitsMarked(member.needs, mark) < least) continue;
      faults.add(member.fault);
      needs = member.needs.filter((need) => need.mark === mark);
      mark = marked(needs);
    }
    if (faults.size > 1) left = left.filter(({ fault }) => !faults.has(fault));
    yield { faults: [...faults], needs };
  }
}

function marked(needs: readonly Need[]): number {
  const mark = newMark();
  for (const need of needs) need.mark = mark;
  return mark;
}

function bitsMarked(needs: readonly Need[], mark: number): number {
  let bits = 0;
  for (const need of needs) if (need.mark === mark) bits += need.bits;
  return bits;
}
