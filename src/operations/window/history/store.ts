// The window's history of one repository, in its git folder: a small file for each entry, and the contents that they name.
import { randomBytes } from "node:crypto";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { InputError } from "../../../errors.js";
import { deleteFile, exists, namesIn, readFile, writeFileAtomically } from "../../../platform/disk.js";
import { fingerprintOf } from "../../../platform/fingerprint.js";

const ENTRY_FILE = /^(\d{8}-[\da-f]{8})\.json$/;

export class HistoryStore<Entry extends { id: string }> {
  constructor(private readonly folder: string) {}

  /** The latest first. */
  ids(): string[] {
    return namesIn(this.folder)
      .flatMap((name) => ENTRY_FILE.exec(name)?.[1] ?? [])
      .sort()
      .reverse();
  }

  /** Ids sort by age whatever the clock does, and two windows cannot pick the same. */
  newId(): string {
    const next = Number.parseInt(this.ids()[0] ?? "0") + 1;
    return `${String(next).padStart(8, "0")}-${randomBytes(4).toString("hex")}`;
  }

  /** Undefined for one that is gone or damaged. */
  read(id: string): Entry | undefined {
    try {
      return { ...JSON.parse(String(readFile(this.fileOf(id)))), id };
    } catch {
      return undefined;
    }
  }

  write(entry: Entry): void {
    writeFileAtomically(this.fileOf(entry.id), JSON.stringify(entry));
  }

  remove(id: string): void {
    deleteFile(this.fileOf(id));
  }

  /** Gives the name to ask for these bytes by. */
  keep(bytes: Uint8Array): string {
    const name = fingerprintOf(bytes);
    if (!exists(this.contentFile(name))) writeFileAtomically(this.contentFile(name), gzipSync(bytes, { level: 1 }));
    return name;
  }

  content(name: string): Uint8Array {
    const file = this.contentFile(name);
    const packed = readFile(file);
    try {
      return gunzipSync(packed);
    } catch {
      throw new InputError("the history's copy of the file is damaged", { file });
    }
  }

  private fileOf(id: string): string {
    if (!ENTRY_FILE.test(`${id}.json`)) throw new InputError("the history has no such entry");
    return join(this.folder, `${id}.json`);
  }

  private contentFile(name: string): string {
    return join(this.folder, "contents", `${name}.gz`);
  }
}
