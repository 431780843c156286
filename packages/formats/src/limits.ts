/** Past one of these a file is refused at once. `MOST_NETS` bounds the circuit itself. */
export const MOST_MEGABYTES = 500;
/** A gzip stream may expand to this many megabytes, or to `MOST_EXPANSION` times its size if that is more. */
export const FREE_EXPANSION_MEGABYTES = 64;
export const MOST_EXPANSION = 200;
/** Of brackets, operators, groups and modules within each other. */
export const MOST_NESTING = 256;
export const MOST_BUS_BITS = 65_536;
/** The inputs, or the outputs, that a header may announce. */
export const MOST_PORTS = 1_000_000;
export const MOST_LUT_PINS = 16;
/** The files that a SPICE deck or a Liberty file includes. */
export const MOST_INCLUDES = 10_000;
