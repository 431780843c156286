/**
 * What the counter decides by. Work is measured in *steps*: one step of the BDD kernel, or other work that takes as
 * long. Ten million steps take about a second. No value here can change a count.
 */
export const TUNING = {
  // Which method works on a region.

  /** The favourite has a region to itself for this long, since most regions need no more. */
  headStart: 50_000,
  /** A method that keeps losing still gets this share of the favourite's steps, so that it can win again. */
  leastFavour: 1 / 16,
  /** What a loser keeps of its favour. The winner's doubles. */
  lossFactor: 0.7,

  // Which region comes next.

  /** Neighbours that are scheduled as one. They share BDDs, and one's failure warns of the others. */
  groupSize: 128,
  /** What a region may first spend without a result. Each failure in its group doubles it. */
  firstAllowance: 300_000,
  /** Steps beyond the allowance, with which a search for an order can pay for the regions after it. */
  mostSavings: 12e6,
  /** The share of successful work that is saved up again, so that failures cannot crowd out easy regions. */
  savingRate: 1 / 4,
  /** A failed region with more faults is cut up, so that one hard fault does not hold up the rest. */
  mostFaultsTogether: 32,
  /** With no timeout, the counting ends when each thread has lost this much on failures: a minute or two. */
  mostWasted: 1e9,

  // Threads.

  /** A thread reports this often, so that results are safe and what it has learnt reaches the others. */
  slice: 400_000,
  /** A small circuit may take less than starting a thread does, so the calling thread first works this long. */
  tryHere: 3e6,
  /** A thread costs a second of compiling, so the one for the last core waits for this much work. */
  lastThreadAfter: 4e6,
  /** A solved part is sent to the other threads if it cost this much. Less is quicker done again. */
  worthSharing: 20_000,

  // The study of the circuit.

  /** The study costs about this much a net. It is made once the counting has cost as much. */
  studyStepsANet: 1500,
  /** Each port of a register file takes a round of pivots. */
  pivotRounds: 6,
  /** A pivot complicates the other readers of its inputs. So it needs this many gates between it and an output... */
  leastPivotHeight: 8,
  /** ...and must take this many nodes' worth of dependence on its selects away. */
  leastPivotGain: 8,
  /** A multiplexer's proof takes a few thousand steps. One that takes more is about something else... */
  proofSteps: 30_000,
  /** ...and so, after this many, are the rest. */
  mostFailedProofs: 20,
} as const;
