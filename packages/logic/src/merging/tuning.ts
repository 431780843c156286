export const TUNING = {
  /** Words of random vectors in a signature. They only propose, so a few will do. */
  signatureWords: 8,
  /** The leaves of the windows that a proof tries. The first takes one word, and settles most. */
  proofLeaves: [5, 10],
  /** A window's inner nodes: room for two drawings of a full adder. */
  mostInner: 32,
  /** A parity of three hides behind at most so many leaves on the way down to its own. */
  parityLeaves: 6,
  /** Failed proofs after which a stem tries no more. Rare conditions all look like NEVER. */
  failuresAStem: 8,
  /** The nodes beyond the good circuit's that the change at one exit may have, and those at all exits. */
  nodesAnExit: 48,
  nodesAStem: 256,
  /** Exits that may each add a condition: a word's worth. A control line has more. */
  mostWays: 64,
  /** Factors of a product, and levels below each, that are searched for what the other factors decide. */
  mostFactors: 24,
  levelsGiven: 3,
  /** Exits that may be put off, in case a later one covers them. */
  exitsPutOff: 3,
  /** How often a stem's fan-out may be evaluated. An adder takes about three. */
  passes: 8,
} as const;
