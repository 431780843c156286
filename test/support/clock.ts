import { onTestFinished, vi } from "vitest";

/** For the rest of the test, each look at the clock takes a second. So a timeout strikes at the same place on every machine. */
export function tickAtEachLook(): void {
  let now = Date.now();
  const clock = vi.spyOn(Date, "now").mockImplementation(() => (now += 1000));
  onTestFinished(() => clock.mockRestore());
}
