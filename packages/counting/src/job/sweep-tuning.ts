/** Work is in the steps of the BDD kernel, of which a thread does about ten million a second. */
export const SWEEP_TUNING = {
  /** Measured: a row of 2,048 vectors through one instruction of a program of terms. */
  stepsAnInstruction: 0.13,
  /** Measured: the same in the fault simulator, for a gate that a stem reaches, and for a fault or a good gate. */
  stepsAReachedGate: 0.13,
  stepsAFault: 0.6,
  /** The waste in the whole job before cones are looked for, and in one cone before its sweep is planned. */
  firstLook: 3e6,
  firstPlan: 5e5,
  /** A sweep is due when its cone's waste is this share of its cost. It ends for certain, where BDDs may not. */
  dueShare: 1 / 8,
  /** Finding terms takes up to a second or two, which only a longer simulation repays. */
  worthTerms: 3e7,
  /** With more nodes than this, stems have not become small, and the simulator's events are the cheaper way. */
  mostTermNodes: 250_000,
  /** A stride is this share of the work so far, within these bounds, so a long sweep's checkpoint stays short. */
  strideShare: 0.05,
  leastStride: 5e5,
  mostStride: 5e8,
} as const;
