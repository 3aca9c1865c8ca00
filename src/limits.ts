import { InputError } from "./errors.js";

// Far above real use: the largest known table has 4 MB and 15,000 rows, the widest about 320 columns.
export const MAX_FILE_BYTES = 128 * 1024 * 1024;
export const MAX_COLUMNS = 4096;
export const MAX_ROWS = 1_000_000;
export const MAX_CELLS = 100_000_000;
export const MAX_NESTING = 200;

export function checkFileSize(bytes: number, file?: string): void {
  if (bytes > MAX_FILE_BYTES) {
    throw new InputError(`the file is larger than ${MAX_FILE_BYTES / 1024 / 1024} MB, the most that d2git reads`, {
      file,
    });
  }
}
