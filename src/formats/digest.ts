/** Stands for bytes that a diff cannot show, so that a change to them still makes a line differ. */
export function digestOf(bytes: Uint8Array): string {
  const hash = process.getBuiltinModule("node:crypto").createHash("sha256").update(bytes).digest("hex");
  return `${bytes.length} bytes, SHA-256 ${hash.slice(0, 16)}`;
}
