import { Buffer } from "node:buffer";
import type { Choice, Decide, Dispute } from "./dispute.js";
import type { FileMerge, MergeOptions } from "./file-merge.js";
import type { MergedGrid } from "./grid.js";
import { idOf } from "./items.js";
import { joinWithMarkers, type Piece } from "./markers.js";
import { mergeStrings } from "./strings.js";
import { mergeTables } from "./tables.js";
import type { Versions } from "./versions.js";

const UTF8_BOM = Buffer.from("\ufeff");

/** The result where one side has nothing to add. */
export function trivialMerge({ base, ours, theirs }: Versions<Uint8Array>): Uint8Array | undefined {
  if (Buffer.compare(theirs, base) === 0 || Buffer.compare(theirs, ours) === 0) return ours;
  return Buffer.compare(ours, base) === 0 ? theirs : undefined;
}

/** A cell-level merge of a table or string file. The constructor throws an InputError for anything else. */
export class Merge {
  readonly disputes: readonly Dispute[];
  private readonly file: FileMerge;
  /** The result if every dispute goes our way; with none, simply the result. */
  private readonly ourWay: MergedGrid;

  constructor(versions: Versions<Uint8Array>, options: MergeOptions) {
    this.file = (/\.json$/i.test(options.path) ? mergeStrings : mergeTables)(versions, options);
    const disputes = new Map<string, Dispute>();
    this.ourWay = this.file.grid.run((dispute) => {
      disputes.set(dispute.id, dispute);
      return "ours";
    });
    this.disputes = [...disputes.values()];
  }

  /** What was decided without asking, a line each. */
  get notes(): string[] {
    return this.file.notes(this.ourWay);
  }

  /** The same, for the file that `settle` gives. */
  notesAfter(decide: Decide): string[] {
    return this.file.notes(this.file.grid.run(decide));
  }

  /** The choice of a value that a person typed. Throws where the file cannot hold it. */
  typedChoice(dispute: Dispute, value: string): Choice {
    return { value: this.file.cellFromTyped(value, dispute.column) };
  }

  /** The finished file. */
  settle(decide: Decide): Buffer {
    return this.encode(this.file.grid.run(decide));
  }

  /** The file as git should leave it: finished, or with marker lines round each disputed row. */
  result(markerSize: number): Buffer {
    if (this.disputes.length === 0) return this.encode(this.ourWay);
    const pieces = this.piecesAgainst(this.file.grid.run(() => "theirs"));
    const join = (): Buffer => this.file.encode(joinWithMarkers(pieces, markerSize, this.file.lineEnd));
    const bytes = join();
    if (!pieces[0]!.isDisputed || !bytes.subarray(0, UTF8_BOM.length).equals(UTF8_BOM)) return bytes;
    // A marker must start its line, so the byte order mark goes with each version of the header.
    pieces[0] = { isDisputed: true, ours: `\ufeff${pieces[0]!.ours}`, theirs: `\ufeff${pieces[0]!.theirs}` };
    return join().subarray(UTF8_BOM.length);
  }

  private encode(merged: MergedGrid): Buffer {
    return this.file.encode(this.file.render(merged).join(""));
  }

  private piecesAgainst(theirWay: MergedGrid): Piece[] {
    const { ourWay } = this;
    const theirTexts = this.file.render(theirWay);
    const isOnlyRenumbered = (slot: number): boolean =>
      ourWay.unnumbered[slot] === theirWay.unnumbered[slot] && ourWay.rows[slot] !== theirWay.rows[slot];
    const pieces = this.file
      .render(ourWay)
      .map((ours, at) => ({
        ours,
        theirs: theirTexts[at]!,
        isDisputed: ours !== theirTexts[at] && !isOnlyRenumbered(at - 1),
      }))
      .filter(({ ours, theirs }) => ours !== "" || theirs !== "");

    // A column that is there or not touches every line, so then the whole file is one choice.
    const haveSameColumns = ourWay.columns.map(idOf).join(" ") === theirWay.columns.map(idOf).join(" ");
    if (haveSameColumns && pieces.some(({ isDisputed }) => isDisputed)) return pieces;
    return pieces.map((piece) => ({ ...piece, isDisputed: true }));
  }
}
