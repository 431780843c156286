import { stuckAt } from "./stuck-at.ts";
import { transition } from "./transition.ts";

/** The fault models by name. The first is the default. */
export const FAULT_MODELS = { "stuck-at": stuckAt, transition } as const;
