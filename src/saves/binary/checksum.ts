/** The sum that characters and ATMA stashes store in the four bytes at `storedAt`, which count as zero. */
export function checksumOf(bytes: Uint8Array, storedAt: number): number {
  let sum = 0;
  bytes.forEach((byte, index) => {
    const isStoredSum = index >= storedAt && index < storedAt + 4;
    sum = (((sum << 1) | (sum >>> 31)) + (isStoredSum ? 0 : byte)) >>> 0;
  });
  return sum;
}
