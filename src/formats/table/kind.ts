import { InputError } from "../../errors.js";
import { DIFF_AND_MERGE, inAnyCase, type KindOfFile } from "../file-kind.js";
import { tableNameOf } from "../paths.js";
import { TABLE_TOML } from "../toml/form.js";
import { isKnownTable } from "./known-tables.js";
import { requireTable } from "./recognize.js";
import { lineOfRow, parseTable } from "./table.js";

export const isTablePath = (path: string): boolean => /(^|\/)excel\/.*\.txt$/is.test(path);

export const isText = (path: string): boolean => /\.txt$/i.test(path);

/** Named like one of the game's tables, wherever it lies. */
export const hasTableName = (path: string): boolean => isText(path) && isKnownTable(tableNameOf(path));

export const TABLE_FILE: KindOfFile = {
  isAt: (path) => isTablePath(path) || hasTableName(path),
  holds: "cells",
  attributes: [
    {
      comment: "Tables, in any letter case and at any depth. Trailing tabs are empty cells, not stray whitespace.",
      patterns: [inAnyCase("**/excel/**/*.txt")],
      settings: `${DIFF_AND_MERGE} -whitespace`,
    },
  ],
  readSheet(bytes, path, lines = parseTable(bytes)) {
    const { columns, rows } = requireTable(lines);
    if (columns.length === 1 && !isKnownTable(tableNameOf(path))) throw new InputError("it has no columns");
    return { kind: "table", unit: "line", columns, rows, lineOf: lineOfRow };
  },
  toml: TABLE_TOML,
};
