import { isAscii } from "node:buffer";
import { STRING_IDENTITY } from "../align/identity.js";
import { NONE } from "../align/matching.js";
import { InputError } from "../errors.js";
import { commentsOf } from "../formats/json/parse.js";
import { memberNamesOf, parseStringFile, stringsAsGrid } from "../formats/strings/string-file.js";
import { countOf, listSome } from "../text/terminal.js";
import { MergeContext } from "./context.js";
import type { FileMerge, MergeOptions } from "./file-merge.js";
import { encodeMerged } from "./format.js";
import { basePerPlace, GridMerge, rowsOf, type MergedGrid } from "./grid.js";
import type { Item } from "./items.js";
import { noteAdditions } from "./notes.js";
import { reassignStringIds } from "./string-ids.js";
import { StringText, type Style } from "./string-text.js";
import { changedOne, eachVersion, otherSide, SIDES, VERSIONS, type Version, type Versions } from "./versions.js";

const NO_STRINGS = new TextEncoder().encode("[]");

export function mergeStrings(
  bytes: Versions<Uint8Array>,
  { path, first, pinned, upgrade, stringIds }: MergeOptions,
): FileMerge {
  const files = eachVersion((version) =>
    parseStringFile(
      version === "base" && bytes.base.length === 0 ? NO_STRINGS : bytes[version],
      `${path} (${version})`,
    ),
  );
  const columns = memberNamesOf(VERSIONS.flatMap((version) => files[version].entries));
  if (!columns.includes("Key")) throw new InputError('this is no string table: no entry has a "Key"', { file: path });
  if (new Set(VERSIONS.map((version) => commentsOf(files[version].text).join())).size > 1) {
    throw new InputError("its comments were edited, and only a line merge keeps that", { file: path });
  }

  const written = eachVersion((version) => stringsAsGrid(files[version].entries, columns).rows);
  const grids = eachVersion((version) => ({ columns, rows: [...written[version]] }));
  const context = new MergeContext(grids, {
    identity: STRING_IDENTITY,
    table: "",
    first,
    pinned,
    upgrade,
    meaning: (cell) => cell,
  });
  const grid = new GridMerge(context);
  const renumbered = reassignStringIds(grid, stringIds);
  const writer = new StringsWriter(
    eachVersion((version) => new StringText(files[version].text)),
    columns,
    written,
  );

  const formats = eachVersion((version) => ({
    ...files[version],
    isAscii: files[version].encoding === "utf-8" && isAscii(bytes[version]),
  }));
  const idNote = `new ids for ${countOf(renumbered.length, "string")} from ${otherSide(context.first)}: ${listSome(renumbered)}`;
  return {
    grids,
    lineEnd: writer.style.lineEnd,
    run(decide) {
      const merged = grid.run(decide);
      return {
        parts: writer.render(merged),
        rows: () => rowsOf(merged),
        notes: () => [...noteAdditions(grid, merged, "string"), ...(renumbered.length > 0 ? [idNote] : [])],
      };
    },
    baseParts: () => writer.renderBase(grid),
    encode: (text) => encodeMerged(text, formats),
    valueFromTyped(typed, dispute) {
      const isId = dispute.column === "id";
      if (isId && !/^(0|[1-9]\d*)$/.test(typed)) throw new InputError("an id is a whole number");
      return grid.checkTyped(isId ? typed : JSON.stringify(typed), dispute);
    },
  };
}

/** Builds the merged file from the sides' own text, so that what nobody edited keeps its bytes. */
class StringsWriter {
  readonly style: Style;

  constructor(
    private readonly texts: Versions<StringText>,
    private readonly columns: readonly string[],
    /** Each entry's cells as its text has them. */
    private readonly written: Versions<string[]>,
  ) {
    const merge = (part: keyof Style): string => this.mergeForm((version) => texts[version].style[part]);
    this.style = { lineEnd: merge("lineEnd"), entryIndent: merge("entryIndent"), memberIndent: merge("memberIndent") };
  }

  render({ rows, origins }: MergedGrid): string[] {
    const { texts, style } = this;
    const hasTrailingComma = this.mergeForm((version) => texts[version].hasTrailingComma);
    const last = rows.findLastIndex((row) => row !== undefined);
    const frame = (part: "head" | "foot"): string =>
      this.mergeForm((version) => texts[version].restyle(texts[version][part], style));
    const entries = rows.map((row, place) =>
      row === undefined ? "" : this.entry(origins[place]!, row, place < last || hasTrailingComma),
    );
    return [frame("head"), ...entries, frame("foot")];
  }

  renderBase(grid: GridMerge): string[] {
    const { head, foot, entries, hasTrailingComma } = this.texts.base;
    const entry = (row: number): string => this.textOf("base", row, row < entries.length - 1 || hasTrailingComma);
    return [head, ...basePerPlace(grid, entry), foot];
  }

  private textOf(version: Version, row: number, hasComma: boolean, body?: string): string {
    const entry = this.texts[version].entries[row]!;
    const text = entry.lead + (body ?? entry.body) + (hasComma ? `${entry.beforeComma},` : "") + entry.afterComma;
    return this.texts[version].restyle(text, this.style);
  }

  /** A file without entries has no form to speak of. */
  private mergeForm<T>(formOf: (version: Version) => T): T {
    const forms = eachVersion(formOf);
    const [base, ours, theirs] = VERSIONS.map((version) => this.texts[version].entries.length > 0);
    if (!ours || !theirs) return theirs ? forms.theirs : forms.ours;
    return base ? changedOne(forms) : forms.ours;
  }

  private entry(item: Item, row: string, hasComma: boolean): string {
    const textOf = (version: Version, body?: string): string => this.textOf(version, item[version], hasComma, body);
    const [source, second] = SIDES.filter((side) => this.written[side][item[side]] === row);
    if (second && item.base !== NONE) return changedOne(eachVersion((version) => textOf(version)));
    if (source) return textOf(source);
    const template = item.ours === NONE ? "theirs" : "ours";
    return textOf(template, this.patchedBody(item, template, row));
  }

  private patchedBody(item: Item, template: Version, row: string): string {
    const cells = eachVersion((version) => this.written[version][item[version]]?.split("\t"));
    const wanted = row.split("\t");
    const values = new Map<string, string>();
    this.columns.forEach((name, at) => {
      const cell = wanted[at] ?? "";
      if (cell === cells[template]![at]) return;
      // The author's own spelling, with its escapes, where there is one.
      const author = VERSIONS.find((version) => cells[version]?.[at] === cell);
      values.set(name, (author && this.texts[author].valueText(item[author], name)) ?? cell);
    });
    const order = item.theirs === NONE ? [] : this.texts.theirs.memberNames(item.theirs);
    return this.texts[template].bodyWith(item[template], values, [...new Set([...order, ...this.columns])]);
  }
}
