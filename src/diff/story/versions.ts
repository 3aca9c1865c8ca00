import { InputError } from "../../errors.js";
import { isBinaryFormat, readSheet } from "../../formats/kind.js";
import type { Sheet } from "../../formats/sheet.js";
import type { CodePage } from "../../formats/table/code-pages.js";
import { isCodePage } from "../../formats/table/encoding.js";
import { parseTable } from "../../formats/table/table.js";
import type { StoredFile } from "./commits.js";

/** Enough for a commit, its child and the other side of a merge. */
const SHEETS_KEPT = 4;

/** Parses the versions of one file, and keeps the last few. */
export class Versions {
  private readonly recent = new Map<string, Sheet | InputError>();
  /** The first guess holds for all, so that the same bytes always read the same. */
  private codePage: CodePage | undefined;

  constructor(private readonly read: (file: StoredFile) => Uint8Array) {}

  /** The sheet, or why this version is none. */
  get(file: StoredFile): Sheet | InputError {
    const sheet = this.recent.get(file.blob) ?? this.parse(file);
    this.recent.delete(file.blob);
    this.recent.set(file.blob, sheet);
    if (this.recent.size > SHEETS_KEPT) this.recent.delete(this.recent.keys().next().value!);
    return sheet;
  }

  private parse(file: StoredFile): Sheet | InputError {
    try {
      const bytes = this.read(file);
      if (isBinaryFormat(file.path)) return readSheet(file.path, bytes);
      const lines = parseTable(bytes, undefined, this.codePage);
      if (isCodePage(lines.encoding)) this.codePage = lines.encoding;
      return readSheet(file.path, bytes, lines);
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  }
}
