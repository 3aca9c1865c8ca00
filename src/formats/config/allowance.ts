/** An `[[allow]]` of d2git.toml: findings that are deliberate. What it leaves out may be anything. */
export interface Allowance {
  rule: string;
  /** A file's name, such as "misc.txt", or more of its path. */
  table?: string | undefined;
  row?: string | undefined;
  column?: string | undefined;
  value?: string | undefined;
}

export const ALLOWANCE_KEYS = ["rule", "table", "row", "column", "value"] as const;

export const areSameAllowance = (a: Allowance, b: Allowance): boolean =>
  ALLOWANCE_KEYS.every((key) => a[key] === b[key]);

/** Such as `Basic/NumericBounds in misc.txt > Bead > level = "130"`. */
export function describeAllowance({ rule, table, row, column, value }: Allowance): string {
  const place = [table, row, column].filter(Boolean).join(" > ");
  return `${rule}${place && ` in ${place}`}${value === undefined ? "" : ` = ${JSON.stringify(value)}`}`;
}
