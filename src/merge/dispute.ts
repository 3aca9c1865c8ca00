import { printable } from "../text/terminal.js";
import { otherSide, VERSIONS, type Side, type Version, type Versions } from "./versions.js";

/** One decision that only a person can make. */
export interface Dispute {
  /** The same each time the same merge is run. */
  id: string;
  /**
   * A "cell" may be a slot of several. A "place" is where a row goes. A "clash" is one name or id on two rows, and
   * asks who gets it. An "entry" is a part of a JSON file that has no rows.
   */
  kind: "cell" | "row" | "place" | "clash" | "column" | "entry";
  row?: string | undefined;
  column?: string | undefined;
  /** The columns of the cell or slot, or those that clash. */
  columns?: string[];
  /** The row's index in each version, or NONE. In a clash, each side's is its own row. */
  at?: Versions<number>;
  /** Why this is disputed, where it is more than two edits of one cell. */
  reason?: string;
  /** What each choice gives: a cell, or a few words. Where base has nothing, it is no choice. */
  values: Versions<string | undefined>;
  /** What a typed value would become, if one is possible. */
  typed?: string;
  /** The ways beyond the three versions, and those versions whose value does not say what taking it does. */
  ways?: Partial<Record<Way, Outcome>>;
  /** The edits that may have caused it, the most exact first. Disputes of one cause are one question. */
  causes?: Cause[];
}

/**
 * "blend" applies their edit to our value, and "both" finds room for both values. Where two rows are rivals, a side's
 * own way keeps the other's row as well, and "only" deletes it.
 */
export type Way = Version | "blend" | "both" | `only ${Side}`;

/** Like a reason, these call the sides "ours" and "theirs". */
export interface Outcome {
  label?: string;
  does: string;
}

/** Makes a sentence round a count: "theirs lowered Picks by 1 in", 118, "classes that ours also changed". */
export interface Cause {
  before: string;
  after: string;
  /** It gathers only the disputes that no other cause has. */
  isLoose?: true;
}

export type Choice = Way | { value: string };
export type Decide = (dispute: Dispute) => Choice;

/** Takes one side throughout, and of two rival rows only that side's. */
export const alone =
  (side: Side): Decide =>
  ({ ways }) =>
    ways?.[`only ${side}`] ? `only ${side}` : side;

export const winnerIn = (way: Way): Side => (way.endsWith("theirs") ? "theirs" : "ours");

/** The way that deletes one of two rival rows. */
export const deletionOf = (loser: Side, row: string, does: string): NonNullable<Dispute["ways"]> => ({
  [`only ${otherSide(loser)}`]: { label: `Delete ${row} from ${loser}`, does },
});

export const isOffered = ({ values, ways = {} }: Dispute, way: Way): boolean =>
  Object.hasOwn(ways, way) || VERSIONS.some((version) => version === way && values[version] !== undefined);

const LONGEST_VALUE = 200;

export function placeOfDispute({ row, column }: Dispute): string {
  return printable(row === undefined ? `column ${column}` : column === undefined ? row : `${row} > ${column}`);
}

export function showValue(value: string, longest = Infinity): string {
  return value === "" ? "(empty)" : printable(value.length > longest ? `${value.slice(0, longest)}...` : value);
}

/** A heading that names file, row and column, then the three values. `brief` cuts long values. */
export function describeDispute(path: string, dispute: Dispute, brief = false): string {
  const reason = dispute.reason ? `: ${printable(dispute.reason)}` : "";
  const values = VERSIONS.map((version) => {
    const value = dispute.values[version];
    return `  ${version.padEnd(6)}  ${value === undefined ? "(not there)" : showValue(value, brief ? LONGEST_VALUE : Infinity)}\n`;
  });
  return `${printable(path)}  ${placeOfDispute(dispute)}${reason}\n${values.join("")}`;
}
