/** The default export of a module that `[custom-rules]` in d2git.toml names. */
export interface CustomRule {
  /** What its findings are unless `[rules]` says otherwise. The default is "error". */
  action?: "error" | "warn";
  /** Must depend on the tables alone: the hook also runs it on the commit's parents, to tell what is new. */
  check(context: RuleContext): void;
}

export interface RuleContext {
  gameVersion: "legacy" | "2.6" | "3.0";
  /** The rows of a table such as "skills.txt", from the mod or its fallback. None if neither has it. */
  rows(table: string): readonly RuleRow[];
  /** Reports a cell of a row that `rows` gave. */
  report(row: RuleRow, column: string, message: string): void;
}

export interface RuleRow {
  /** Its line in the file, where the header is line 1. */
  readonly line: number;
  /** The number that the game gives it, from 0. */
  readonly number: number;
  /** A cell by column name, in any letter case; "" if there is no such column. */
  get(column: string): string;
}
