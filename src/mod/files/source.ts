/** Files to read a workspace from: a folder, the index or a revision. Paths are relative, with forward slashes. */
export interface FileSource {
  readonly paths: readonly string[];
  /** What goes before a path when it is shown, such as "../vanilla/". */
  readonly shownAs?: string;
  read(path: string): Uint8Array;
  /** Equal ids mean equal content, without reading it. A folder has none. */
  contentId?(path: string): string | undefined;
  /** Fetches several files at the price of one. With `isMoreToCome`, it may wait for the next call to any source. */
  preload?(paths: readonly string[], isMoreToCome?: boolean): void;
}

/** The part of a source that lies in a folder, given with its closing slash. */
export function subfolderSource(source: FileSource, folder: string): FileSource {
  return {
    paths: source.paths.filter((path) => path.startsWith(folder)).map((path) => path.slice(folder.length)),
    shownAs: (source.shownAs ?? "") + folder,
    read: (path) => source.read(folder + path),
    contentId: (path) => source.contentId?.(folder + path),
    preload: (paths) => source.preload?.(paths.map((path) => folder + path)),
  };
}

export const NO_FILES: FileSource = { paths: [], read: () => new Uint8Array() };
