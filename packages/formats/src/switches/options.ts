import { InputError, type Location, suggest } from "@symatpg/circuit";
import { excerpt, type Source } from "../text.ts";

/** Roth, Oklobdzija and Beetem's notation, or a SPICE deck. */
export type SwitchFormat = "sw" | "spice";

export interface ParseSwitchesOptions {
  /** Default: what the extension of `file` says, or else the content. */
  readonly format?: SwitchFormat | undefined;
  /** The path that messages cite. */
  readonly file?: string | undefined;
  /** The sub-circuit to take. Default: the devices outside all sub-circuits, or else the one that no other uses. */
  readonly top?: string | undefined;
  /** Nodes that are inputs, whatever they are joined to. */
  readonly inputs?: readonly string[] | undefined;
  /** All the outputs. */
  readonly outputs?: readonly string[] | undefined;
  /** Further nodes that are always 1. */
  readonly supply?: readonly string[] | undefined;
  /** Further nodes that are always 0. */
  readonly ground?: readonly string[] | undefined;
  /** Reads what `.include` or `.lib` names in the file `from`, or gives nothing if there is no such file. */
  readonly include?:
    | ((path: string, from: string | undefined) => { bytes: Source; file: string } | undefined)
    | undefined;
}

/** The node of the top module that the user named. */
export function findNode(nodes: ReadonlyMap<string, number>, key: string, at: Location): number {
  const node = nodes.get(key);
  if (node !== undefined) return node;
  throw new InputError(`there is no node ${excerpt(key)}.${suggest(key, nodes.keys())}`, at);
}
