// The folder that a site is written to: what may be replaced there, and what of an earlier site must go.
import { join, resolve } from "node:path";
import { InputError } from "../../errors.js";
import { confinedPath } from "../../platform/confine.js";
import { deleteFile, diskError, entryAt, exists, isFolder, namesIn, readFile } from "../../platform/disk.js";
import { PICTURE_FOLDER } from "../../site/catalog.js";
import { PAGE_TITLES } from "../../site/entry.js";
import { GENERATOR_MARK } from "../../site/layout.js";

const PAGE_NAMES = Object.keys(PAGE_TITLES);

/** As in d2rlint. */
export const DEFAULT_OUTPUT = "docs";

export class SiteFolder {
  private readonly root: string;

  /** `output` is one that a person typed, and may be anywhere. */
  constructor(folder: string, output: string | undefined) {
    this.root = output === undefined ? confinedPath(folder, DEFAULT_OUTPUT) : resolve(folder, output);
  }

  /** Where a file of the site goes. Even within the mod no link is followed, since it could lead to a table. */
  fileAt(path: string): string {
    const file = confinedPath(this.root, path);
    const steps = path.split("/");
    const link = steps
      .map((_, last) => join(this.root, ...steps.slice(0, last + 1)))
      .find((step) => entryAt(step) === "link");
    if (link) throw new InputError("will not write here: it is a link to another place; remove it", { file: link });
    return file;
  }

  /** An earlier site, d2git's or d2rlint's, is replaced. A home page that someone wrote is not. */
  refuseForeignHomePage(): void {
    const has = (name: string): boolean => exists(join(this.root, `${name}.html`));
    if (!has("index") || this.isOurs("index.html") || PAGE_NAMES.some(has)) return;
    const reason = 'd2git did not write this page; move it, or use "d2git docs --output" with another folder';
    throw new InputError(reason, { file: join(this.root, "index.html") });
  }

  /** A page that is now filtered out must not stay published. */
  removeAllBut(written: ReadonlySet<string>): void {
    try {
      const stale = [...this.earlierPages(), ...this.earlierPictures()].filter((path) => !written.has(path));
      for (const path of stale) deleteFile(this.fileAt(path));
    } catch (error) {
      throw diskError(error, "remove an old page", this.root);
    }
  }

  private earlierPages(): string[] {
    return namesIn(this.root).flatMap((file) => {
      const name = /^([a-z]+)(-[\da-z-]+)?\.html$/.exec(file)?.[1] ?? "";
      if (![...PAGE_NAMES, "finder", "class"].includes(name) || !this.isOurs(file)) return [];
      return PAGE_NAMES.includes(name) ? [file, `json/${name}.json`] : [file];
    });
  }

  private earlierPictures(): string[] {
    const folder = join(this.root, PICTURE_FOLDER);
    const files = entryAt(folder) === "folder" ? namesIn(folder) : [];
    return files.filter((file) => /^[\da-f]{16}\.png$/.test(file)).map((file) => `${PICTURE_FOLDER}/${file}`);
  }

  private isOurs(path: string): boolean {
    const file = join(this.root, path);
    return exists(file) && !isFolder(file) && readFile(file).includes(GENERATOR_MARK);
  }
}
