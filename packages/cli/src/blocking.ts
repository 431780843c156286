import { codeOf } from "./file-errors.ts";

const PAUSE_MILLISECONDS = 1;

/** Repeats a read or a write until it goes through: a standard stream may be inherited in non-blocking mode. */
export function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (codeOf(error) !== "EAGAIN") throw error;
      pause(PAUSE_MILLISECONDS);
    }
  }
}

export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}
