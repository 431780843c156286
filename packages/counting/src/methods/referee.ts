import type { Paced } from "@symatpg/symbolic";

/** What each method may spend on a region in the first round, and the factor from one round to the next. */
const FIRST_ROUND_STEPS = 1e6;
const ROUND_GROWTH = 4;
const MOST_SAVINGS = 12e6;
/** The shared order works alone for this many times its patience. */
const HEAD_START = 8;
const LONGEST_HEAD_START = 1e6;
const LEAST_FAVOUR = 1 / 4;
const MOST_FAVOUR = 8;
const MOST_LATER_FAVOUR = 3;
const OWED_SHARE = 1 / 2;
/** The shared order is trusted until its losses pass this and twice its wins. Then all its dues shrink by the factor. */
const TRUSTED_STEPS = 30e6;
const DISTRUST = 1 / 4;

/** Shares steps between the shared order and decomposition, and says when a region is put off to a later round. */
export class Referee {
  readonly #isOutOfTime: () => boolean;
  /** The shared order's steps for each step of decomposition. It follows their wins. */
  #favour = 1;
  /** A better shared order helps every region, so a share of what decomposition spends is owed to it later. */
  #owed = 0;
  /** Steps that a region may take beyond its round's. Successes earn them, so failures cannot crowd easy work out. */
  #savings = MOST_SAVINGS;
  #trust = TRUSTED_STEPS;

  constructor(isOutOfTime: () => boolean) {
    this.#isOutOfTime = isOutOfTime;
  }

  /** Whether the shared order has lost so much that it only gets a short try. */
  get isDistrustful(): boolean {
    return this.#trust < 0;
  }

  /** Gives one method the steps of a round, and gives it back if it ends within them. */
  runAlone(method: Paced, round: number): Paced | undefined {
    while (method.bid <= FIRST_ROUND_STEPS * ROUND_GROWTH ** round + MOST_SAVINGS && !this.#isOutOfTime()) {
      if (method.move()) return method;
    }
    return undefined;
  }

  /** Lets the two take turns until one ends, and gives that one, or until the likelier would spend too much. */
  run(together: Paced, apart: Paced, patience: number, round: number): Paced | undefined {
    const dues = this.isDistrustful ? DISTRUST : 1;
    const headStart = dues * dues * Math.min(HEAD_START * patience, LONGEST_HEAD_START + patience);
    const steps = FIRST_ROUND_STEPS * ROUND_GROWTH ** round;
    // The favour was earned on easier regions than one that has been put off.
    const favour = round === 0 ? this.#favour : Math.min(MOST_LATER_FAVOUR, this.#favour);
    let winner: Paced | undefined;
    while (winner === undefined && !this.#isOutOfTime()) {
      const isOwed = together.bid <= headStart + this.#owed + dues * favour * apart.bid;
      const most = steps + this.#savings;
      const next = isOwed && (together.bid <= most || !this.isDistrustful) ? together : apart;
      if (next.bid > most) break;
      if (next.move()) winner = next;
    }

    if (winner === apart) this.#favour = Math.max(LEAST_FAVOUR, this.#favour / 1.5);
    if (winner === together && apart.spent > 0) this.#favour = Math.min(MOST_FAVOUR, this.#favour * 2.25);
    this.#owed = Math.max(
      0,
      this.#owed + dues * OWED_SHARE * apart.spent - Math.max(0, together.spent - headStart),
    );
    this.#trust += winner === together ? 2 * together.spent : -together.spent;
    const spent = together.spent + apart.spent;
    if (winner !== undefined)
      this.#savings = Math.min(MOST_SAVINGS, this.#savings + Math.min(spent, steps) / 2);
    else this.#savings = Math.max(0, this.#savings - Math.max(0, spent - steps));
    return winner;
  }
}
