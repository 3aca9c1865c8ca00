/** Files to read a workspace from: a folder, the index or a revision. Paths are relative, with forward slashes. */
export interface FileSource {
  readonly paths: readonly string[];
  read(path: string): Uint8Array;
  /** Equal ids mean equal content, without reading it. A folder has none. */
  contentId?(path: string): string | undefined;
  /** Fetches several files at the price of one. */
  preload?(paths: readonly string[]): void;
}
