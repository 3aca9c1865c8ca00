export type Side = "ours" | "theirs";
export type Version = "base" | Side;
export type Versions<T> = Record<Version, T>;
export type Sides<T> = Record<Side, T>;

export const SIDES: readonly [Side, Side] = ["ours", "theirs"];
export const VERSIONS: readonly Version[] = ["base", "ours", "theirs"];

export const otherSide = (side: Side): Side => (side === "ours" ? "theirs" : "ours");

export function eachVersion<T>(make: (version: Version) => T): Versions<T> {
  return { base: make("base"), ours: make("ours"), theirs: make("theirs") };
}

export function eachSide<T>(make: (side: Side) => T): Sides<T> {
  return { ours: make("ours"), theirs: make("theirs") };
}

/** For matters of form, which never conflict: the side that changed it wins, and ours if both did. */
export function changedOne<T>({ base, ours, theirs }: Versions<T>): T {
  return ours === base ? theirs : ours;
}
