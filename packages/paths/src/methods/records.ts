// The plain records by which users name paths, and are told about them.

/** An XOR as one gate, as `a·b' + a'·b` with two inverters, or as four NANDs. */
export type XorStyle = "gate" | "and-or" | "nand";

export const XOR_STYLES: readonly XorStyle[] = ["gate", "and-or", "nand"];

/**
 * A path's nets from its input to its output, or its index, counting from 1 in the order of procedure A. Where a
 * net enters a gate twice, the first entry is meant, unless the list names the branch.
 */
export type PathName = readonly string[] | bigint | number;

export interface XorOption {
  /** Default: `gate`. */
  readonly xor?: XorStyle | undefined;
}

/** Which paths are meant. Default: all. */
export interface PathFilter extends XorOption {
  /** A path starts at one of these. */
  readonly inputs?: readonly string[] | undefined;
  /** A path ends at one of these. */
  readonly outputs?: readonly string[] | undefined;
  /** A path runs along all of these lines. */
  readonly through?: readonly string[] | undefined;
  /** In gates. */
  readonly minLength?: number | undefined;
  readonly maxLength?: number | undefined;
}

/**
 * With activation function f and input x, a path is `non-critical` if f is 0, `sensitizable` if some setting of
 * the other inputs satisfies f for both values of x, and otherwise `critical`.
 */
export type PathClass = "sensitizable" | "critical" | "non-critical";

/** The best test that one transition at a path's input has. */
export interface DelayTest {
  readonly status: "robust" | "non-robust" | "untestable";
  /** The vector before the transition and the vector after it, or none. */
  readonly vectors: readonly string[];
}

/** What is known of the vectors that activate a path. */
export interface Activation {
  readonly class: PathClass;
  /** The values of the path's input under which it can be activated: `[1]` for a 1-critical path. */
  readonly values: readonly (0 | 1)[];
  /** An activating vector for each of `values`. Those of a sensitizable path differ only in its input. */
  readonly vectors: readonly string[];
  /** The number of activating vectors, or null if the path's BDD was over its budget. */
  readonly activating: bigint | null;
  /** Disjoint cubes of activating vectors. */
  readonly cubes: readonly string[];
  /** Whether some activating vector is in none of `cubes`. */
  readonly truncated: boolean;
  /** If delay tests were asked for. */
  readonly rising?: DelayTest;
  readonly falling?: DelayTest;
}
