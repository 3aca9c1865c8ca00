import { decodeText, isUtf16 } from "../table/encoding.js";

/** JSON has a line per value already, and only as it is does it show every difference. But git cannot read UTF-16. */
export function readableJson(bytes: Uint8Array): string | undefined {
  const { text, encoding, bom } = decodeText(bytes);
  if (!isUtf16(encoding) || !text.isWellFormed()) return undefined;
  return `// ${encoding}${bom ? " with a byte-order mark" : ""}\n${text}`;
}
