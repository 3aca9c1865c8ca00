import type { Layout } from "./strings/layout.js";
import type { Grid } from "./table/table.js";

/** One version of a file, as rows. The cells of a string file are JSON. */
export interface Sheet extends Grid {
  kind: "table" | "strings";
  /** What `lineOf` counts: a .tbl file has no lines. */
  unit: "line" | "entry";
  lineOf(row: number): number;
  /** Only for JSON, where equal entries can be written differently. */
  source?: { text: string; layout(): Layout };
}
