import type { BitReader } from "./bits.js";
import { RESURRECTED } from "./versions.js";

/** Resurrected's prefix code for the characters of an item code, in the order that the bits are read. */
// prettier-ignore
export const CODE_BITS: Readonly<Record<string, string>> = {
  " ": "10",
  0: "11111011", 1: "1111100", 2: "001100", 3: "1101101", 4: "11111010",
  5: "00010110", 6: "1101111", 7: "01111", 8: "000100", 9: "01110",
  a: "11110", b: "0101", c: "01000", d: "110001", e: "110000", f: "010011", g: "11010", h: "00011", i: "1111110",
  j: "000101110", k: "010010", l: "11101", m: "01101", n: "001101", o: "1111111", p: "11001", q: "11011001",
  r: "11100", s: "0010", t: "01100", u: "00001", v: "1101110", w: "00000", x: "00111", y: "0001010", z: "11011000",
};

const CHARACTERS = new Map(Object.entries(CODE_BITS).map(([character, bits]) => [bits, character]));
const LONGEST = 9;

export function readItemCode(reader: BitReader, version: number): string {
  let code = "";
  while (code.length < 4) code += version < RESURRECTED ? String.fromCharCode(reader.bits(8)) : readCharacter(reader);
  return code.replace(/[ \0]+$/, "");
}

function readCharacter(reader: BitReader): string {
  for (let bits = ""; bits.length < LONGEST;) {
    bits += reader.bits(1);
    const character = CHARACTERS.get(bits);
    if (character !== undefined) return character;
  }
  throw reader.fault("the item's code holds an impossible character");
}
