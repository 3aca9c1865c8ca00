import { Buffer, isUtf8 } from "node:buffer";

/** The text before the first zero. Older games wrote the system's code page, which is read as Latin-1. */
export function decodeName(field: Uint8Array): string {
  const end = field.indexOf(0);
  const bytes = Buffer.from(end < 0 ? field : field.subarray(0, end));
  return bytes.toString(isUtf8(bytes) ? "utf8" : "latin1");
}
