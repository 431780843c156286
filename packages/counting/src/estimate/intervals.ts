export interface Bounds {
  readonly low: number;
  readonly high: number;
}

export interface Interval extends Bounds {
  readonly probability: number;
  readonly vectors: number;
}

/**
 * The normal quantile for 98%. Sampling stops when an interval looks tight, weights are skewed, and faults that share
 * their samples err together. The margin keeps 95% in spite of that.
 */
const Z = 2.326;
/** An interval is tight if its ends differ by this factor at most. */
const TIGHT_RATIO = 2;
/** So many hits of equal weight give a tight interval. */
export const TIGHT_HITS = Math.ceil(((2 * Z) / Math.log(TIGHT_RATIO)) ** 2) + 1;
/** With fewer effective hits, their spread says nothing of what was missed. */
const LEAST_HITS = 4;
/** Weights are even if their hits count for this share of their number. */
const EVEN_SHARE = 0.8;
/** Samples miss large weights more often than they show too many, so the lower end takes only this share of its spread. */
const LOWER_SHARE = 0.8;
/** With so many hits the upper bound is about twice as far off as their spread says. */
const DOUBT_HITS = 8;
/** By Markov's inequality, an unbiased estimate is this many times too high in at most one case of as many. */
const MARKOV_FACTOR = 40;

export function ratioOf({ low, high }: Bounds): number {
  return high === low ? 1 : high / low;
}

export function isTight(interval: Bounds): boolean {
  return ratioOf(interval) <= TIGHT_RATIO;
}

/** Wilson's score interval, which stays sound when the hits are few or none. */
export function wilsonInterval(hits: number, vectors: number, z = Z): Interval {
  const centre = hits + (z * z) / 2;
  const spread = z * Math.sqrt((hits * (vectors - hits)) / vectors + (z * z) / 4);
  const bound = (sign: number): number => (centre + sign * spread) / (vectors + z * z);
  const [low, high] = [hits === 0 ? 0 : bound(-1), hits === vectors ? 1 : bound(1)];
  return { probability: hits === 0 ? 0 : hits / vectors, vectors, low, high };
}

/** The mean of weighted samples. The sums are in units of the largest sample, as squares would underflow. */
export class WeightedMean {
  #samples = 0;
  #vectors = 0;
  #hits = 0;
  #largest = 0;
  #sum = 0;
  #squares = 0;

  /** Counts samples, whether they are 0 or are added. */
  count(samples: number, vectors: number): void {
    this.#samples += samples;
    this.#vectors += vectors;
  }

  add(sample: number): void {
    if (sample > this.#largest) {
      const scale = this.#largest / sample;
      this.#sum *= scale;
      this.#squares *= scale * scale;
      this.#largest = sample;
    }
    if (sample === 0) return;
    this.#hits++;
    this.#sum += sample / this.#largest;
    this.#squares += (sample / this.#largest) ** 2;
  }

  /** How many hits of equal weight would be as precise. */
  get effectiveHits(): number {
    return this.#hits === 0 ? 0 : this.#trust / (1 / this.#equalHits - 1 / this.#samples);
  }

  /** Kish's effective size, with one more sample as large as the largest. */
  get #equalHits(): number {
    return this.#sum ** 2 / (this.#squares + 1);
  }

  /** Uneven weights are trusted less, since a long tail is seldom seen to its end. */
  get #trust(): number {
    return Math.min(1, Math.cbrt(this.#equalHits / this.#hits / EVEN_SHARE));
  }

  /** With few hits there is only a lower bound, and with none there is nothing. */
  get interval(): Interval | undefined {
    const probability = Math.min(1, this.#largest * (this.#sum / this.#samples));
    if (!(probability > 0)) return undefined;
    const vectors = this.#vectors;
    // No number of hits rules out tests that no draw reaches, so the interval is never narrower than it has to be.
    const hits = Math.min(this.effectiveHits, TIGHT_HITS);
    if (hits < LEAST_HITS) return { probability, vectors, low: probability / MARKOV_FACTOR, high: 1 };
    const spread = Z / Math.sqrt(hits);
    const doubt = DOUBT_HITS / hits - DOUBT_HITS / TIGHT_HITS;
    // What was not seen can only add, so the distrust does not move the lower end.
    const below = spread * LOWER_SHARE * Math.sqrt(this.#trust);
    const high = Math.min(1, probability * Math.exp(spread * (2 + doubt) - below));
    return { probability, vectors, low: probability * Math.exp(-below), high };
  }
}
