// The front of the engine: three versions of a file in, the merged file and its disputes out.
import { Buffer } from "node:buffer";
import { formatOf, type Format } from "../formats/kind.js";
import type { Grid } from "../formats/table/table.js";
import type { Choice, Decide, Dispute } from "./dispute.js";
import type { FileMerge, Merged, MergedRows, MergeOptions } from "./file-merge.js";
import { mergeJson } from "./json/merge-json.js";
import { inWholeLines, joinWithMarkers, showsBase, type ConflictStyle, type Piece } from "./markers.js";
import { mergeStrings } from "./strings.js";
import { mergeTables } from "./tables.js";
import { mergeTbl } from "./tbl.js";
import { eachVersion, type Versions } from "./versions.js";
import { likeNeitherSide } from "./virtual-base.js";

/** Git asks for longer ones where it merges the two bases of a criss-cross. */
const USUAL_MARKER_SIZE = 7;
const UTF8_BOM = Buffer.from("\ufeff");

const MERGES: Record<Format, (versions: Versions<Uint8Array>, options: MergeOptions) => FileMerge> = {
  table: mergeTables,
  strings: mergeStrings,
  json: mergeJson,
  tbl: mergeTbl,
};

/** The result where one side has nothing to add. */
export function trivialMerge({ base, ours, theirs }: Versions<Uint8Array>): Uint8Array | undefined {
  if (Buffer.compare(theirs, base) === 0 || Buffer.compare(theirs, ours) === 0) return ours;
  return Buffer.compare(ours, base) === 0 ? theirs : undefined;
}

/** A merge of a table by cell, or of strings and JSON by key. The constructor throws an InputError for anything else. */
export class Merge {
  readonly disputes: readonly Dispute[];
  private readonly file: FileMerge;
  /** The result if every dispute goes our way; with none, simply the result. */
  private readonly ourWay: Merged;
  private lastRun: { decide: Decide; merged: Merged } | undefined;

  constructor(versions: Versions<Uint8Array>, options: MergeOptions) {
    this.file = MERGES[formatOf(options.path, Object.values(versions))](versions, options);
    const disputes = new Map<string, Dispute>();
    this.ourWay = this.file.run((dispute) => {
      disputes.set(dispute.id, dispute);
      return "ours";
    });
    this.disputes = [...disputes.values()];
  }

  /** The three versions of a table or string file as rows, which `Dispute.at` counts. */
  get grids(): Versions<Grid> | undefined {
    return this.file.grids;
  }

  /** What was decided without asking, a line each. */
  get notes(): string[] {
    return this.ourWay.notes();
  }

  /** The same, for the file that `settle` gives. */
  notesAfter(decide: Decide): string[] {
    return this.run(decide).notes();
  }

  /** The rows of the file that `settle` gives, and where they came from. */
  rowsAfter(decide: Decide): MergedRows | undefined {
    return this.run(decide).rows?.();
  }

  /** The choice of a value that a person typed. Throws where the file cannot hold it. */
  typedChoice(dispute: Dispute, typed: string): Choice {
    return { value: this.file.valueFromTyped(typed, dispute) };
  }

  /** The finished file. The result for one `decide` is kept, so it must go on giving the same answers. */
  settle(decide: Decide): Buffer {
    return this.file.encode(this.run(decide).parts.join(""));
  }

  /** The file as git should leave it: finished, or with marker lines round each disputed row. A binary one has ours there. */
  result(markerSize: number, style: ConflictStyle = "merge"): Buffer {
    if (this.disputes.length === 0) return this.settle(() => "ours");
    const { lineEnd } = this.file;
    if (lineEnd === undefined) return this.settle(markerSize > USUAL_MARKER_SIZE ? likeNeitherSide : () => "ours");
    const pieces = this.piecesAgainst(
      this.file.run(() => "theirs"),
      style,
    );
    const join = (): Buffer => this.file.encode(joinWithMarkers(pieces, markerSize, lineEnd, style));
    const bytes = join();
    const top = pieces[0]!;
    if (!top.isDisputed || !bytes.subarray(0, UTF8_BOM.length).equals(UTF8_BOM)) return bytes;
    // A marker must start its line, so the byte order mark goes with each version of the header.
    pieces[0] = { isDisputed: true, ...eachVersion((version) => `\ufeff${top[version]}`) };
    return join().subarray(UTF8_BOM.length);
  }

  private run(decide: Decide): Merged {
    if (this.disputes.length === 0) return this.ourWay;
    if (this.lastRun?.decide !== decide) this.lastRun = { decide, merged: this.file.run(decide) };
    return this.lastRun.merged;
  }

  private piecesAgainst(theirWay: Merged, style: ConflictStyle): Piece[] {
    const { ourWay } = this;
    const baseParts = showsBase(style) ? (this.file.baseParts?.() ?? []) : [];
    const pieces = ourWay.parts.map((ours, at) => {
      const theirs = theirWay.parts[at]!;
      const isDisputed = ours !== theirs && (!ourWay.gist || ourWay.gist[at] !== theirWay.gist![at]);
      return { base: baseParts[at] ?? "", ours, theirs, isDisputed };
    });
    if (ourWay.layout === theirWay.layout && pieces.some(({ isDisputed }) => isDisputed)) {
      return inWholeLines(pieces.filter(({ ours, theirs }) => ours !== "" || theirs !== ""));
    }
    return pieces.map((piece) => ({ ...piece, isDisputed: true }));
  }
}
