import { expect, test } from "vitest";
import { Random } from "../src/random.ts";

test("a seed decides the sequence", () => {
  const draw = (seed: number) => new Random(seed).shuffled("abcdefghij");
  expect(draw(1)).toEqual(draw(1));
  expect(draw(1)).not.toEqual(draw(2));
});

test("every order is about as likely", () => {
  const random = new Random(1);
  const seen = new Map<string, number>();
  for (let trial = 0; trial < 6000; trial++) {
    const order = random.shuffled("abc").join("");
    seen.set(order, (seen.get(order) ?? 0) + 1);
  }
  expect(seen.size).toBe(6);
  for (const times of seen.values()) expect(Math.abs(times - 1000)).toBeLessThan(100);
});
