import type { Region } from "@symatpg/logic";
import { type Effort, Paced } from "@symatpg/symbolic";
import type { MethodList } from "../methods/list.ts";
import type { Answers, CountingMethod } from "../methods/method.ts";
import type { Share } from "../share.ts";
import { TUNING } from "../tuning.ts";

/** What has served some regions, by the name of each method. It is likely to serve their neighbours. */
export type Experience = Record<string, { readonly favour: number; readonly order?: number[] | undefined }>;

/** What a method has done. */
export interface Account {
  readonly name: string;
  readonly method: CountingMethod;
  /** Its steps for each step of the favourite. */
  favour: number;
  steps: number;
}

/** Holds the methods of one thread, and favours those that have lately won. */
export class Scheduler {
  readonly accounts: Account[] = [];
  readonly #effort: Effort;

  constructor(effort: Effort, methods: MethodList) {
    this.#effort = effort;
    this.add(methods);
  }

  add(methods: MethodList): void {
    for (const [name, [method, favour]] of Object.entries(methods)) {
      const place = this.accounts.findIndex((account) => account.name === name);
      if (place >= 0) method.order = this.accounts.splice(place, 1)[0].method.order;
      this.accounts.push({ name, method, favour, steps: 0 });
    }
  }

  get experience(): Experience {
    return Object.fromEntries(
      this.accounts.map(({ name, method, favour }) => [name, { favour, order: method.order }]),
    );
  }

  set experience(experience: Experience) {
    for (const account of this.accounts) {
      const known = experience[account.name];
      account.favour = known?.favour ?? account.favour;
      if (known?.order !== undefined) account.method.order = known.order;
    }
  }

  /** A `helper` of other threads uses only the methods that will not repeat their work. */
  attempt(region: Region, helper = 0): Attempt {
    const accounts = this.accounts.filter(({ method }) => helper === 0 || method.dividesWork);
    return new Attempt(region, accounts, this.#effort, helper);
  }
}

/** The methods at work on one region. They take turns, so that each has steps in proportion to its favour. */
export class Attempt {
  readonly region: Region;
  readonly answers: Answers;
  /** The method that gave each answer. */
  readonly finders: string[] = [];
  /** All the steps, and those since the last answer. */
  steps = 0;
  fruitless = 0;
  #gaps: number;
  readonly #effort: Effort;
  readonly #accounts: readonly Account[];
  #runners: { account: Account; search: Paced }[];

  constructor(region: Region, accounts: readonly Account[], effort: Effort, helper: number) {
    this.region = region;
    this.answers = region.faults.map(() => undefined);
    this.#gaps = region.faults.length;
    this.#effort = effort;
    this.#accounts = accounts;
    this.#runners = accounts.map((account) => ({
      account,
      search: new Paced(account.method.count(region, this.answers, helper), effort),
    }));
  }

  get isDone(): boolean {
    return this.#gaps === 0;
  }

  /** What will have been spent without an answer after the next move. */
  get bid(): number {
    const next = this.#next();
    return next === undefined ? Infinity : this.fruitless + next.search.bid - next.search.spent;
  }

  move(): void {
    const next = this.#next();
    if (next === undefined) return;
    const { account, search } = next;
    const before = search.spent;
    this.#effort.shareMemory();
    if (search.move()) this.#runners = this.#runners.filter((runner) => runner !== next);
    const steps = search.spent - before;
    account.steps += steps;
    this.steps += steps;
    this.fruitless += steps;
    for (let k = 0; k < this.answers.length; k++) {
      if (this.answers[k] === undefined || this.finders[k] !== undefined) continue;
      this.finders[k] = account.name;
      this.fruitless = 0;
      this.#gaps--;
    }
    if (!this.isDone) return;
    for (const { method } of this.#accounts) method.learn?.(this.region, this.answers as Share[], this.steps);
    if (isRival(account)) this.#reward(account);
  }

  #next(): { account: Account; search: Paced } | undefined {
    let next = this.#runners[0];
    let least = Infinity;
    for (const runner of this.#runners) {
      const due = Math.max(runner.search.bid, TUNING.headStart) / runner.account.favour;
      if (due < least) [next, least] = [runner, due];
    }
    return next;
  }

  /** A win counts only against methods that had a try. */
  #reward(winner: Account): void {
    const losers = this.#runners.filter(({ account, search }) => account !== winner && search.spent > 0);
    if (losers.length === 0) return;
    winner.favour *= 2;
    for (const { account } of losers) account.favour *= TUNING.lossFactor;
    const rivals = this.#accounts.filter(isRival);
    const most = Math.max(...rivals.map(({ favour }) => favour));
    for (const account of rivals) account.favour = Math.max(TUNING.leastFavour, account.favour / most);
  }
}

function isRival({ method, favour }: Account): boolean {
  return favour < Infinity && method.learn === undefined;
}
