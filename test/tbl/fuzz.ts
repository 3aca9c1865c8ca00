// Run by fuzz.test.ts in a process of its own, whose memory is capped. Prints what became of the files.
import assert from "node:assert/strict";
import fc from "fast-check";
import { diffFile } from "../../src/diff/file-diff.js";
import { InputError } from "../../src/errors.js";
import { flawOfTbl } from "../../src/formats/tbl/check.js";
import { tblFromToml } from "../../src/formats/tbl/read-toml.js";
import { readTbl } from "../../src/formats/tbl/read.js";
import { tblToToml } from "../../src/formats/tbl/toml.js";
import { writeTbl } from "../../src/formats/tbl/write.js";
import { Merge } from "../../src/merge/merge.js";
import { checkProperty } from "../support/seeded.js";

const path = "patchstring.tbl";
const fileOf = (strings, spareSlots = 0) => writeTbl({ version: 1, spareSlots, strings });
const texts = ["Oar", "", "\xc3\xbfc1Net\nof kelp", "\xffc4\xc9p\xe9e", "\xb0\xa1\xb3\xaa"];
const strings = texts.map((text, nth) => ({ key: nth % 2 ? "x" : `key${nth}`, text }));
const sound = fileOf(strings, 2);
const longer = fileOf([...strings, { key: "tide", text: "Tide" }]);
const counts = { read: 0, refused: 0 };

function tryFile(bytes) {
  assert(bytes.equals(sound) || diffFile({ oldPath: path, path, before: sound, after: bytes }).status === "changed");
  try {
    readTbl(bytes, path);
  } catch (error) {
    assert(error instanceof InputError && error.message.startsWith(`${path}: `), error);
    return void counts.refused++;
  }
  counts.read++;
  flawOfTbl(bytes);
  assert(bytes.equals(tblFromToml(tblToToml(bytes))));
  assert.equal(flawOfTbl(new Merge({ base: sound, ours: bytes, theirs: longer }, { path }).result(7)), undefined);
}

const at = fc.nat(sound.length - 1);
const extreme = fc.constantFrom([0, 0, 0, 0], [255, 255], [255, 255, 255, 255], [255, 255, 255, 127]);
const bytes = fc.oneof(extreme, fc.array(fc.nat(255), { maxLength: 3 }));
const damage = fc.record({ at: fc.oneof(at, fc.nat(20)), bytes, kind: fc.constantFrom("set", "set", "insert", "cut") });
const property = fc.property(fc.array(damage, { minLength: 1, maxLength: 3 }), (damages) => {
  const file = [...sound];
  for (const { at, bytes, kind } of damages) {
    file.splice(at, { set: bytes.length, insert: 0, cut: file.length }[kind], ...bytes);
  }
  tryFile(Buffer.from(file));
});
checkProperty(property, 3000);

// As many strings as can be, all of one key, and then all pointing at one long text.
const crowded = fileOf(Array.from({ length: 0xffff }, (_, nth) => ({ key: "x", text: nth ? "" : "a".repeat(65000) })));
assert.equal(flawOfTbl(crowded), undefined);
for (let slot = 21 + 2 * 0xffff; slot < crowded.readUInt32LE(9); slot += 17) {
  crowded.writeUInt32LE(crowded.readUInt32LE(9) + 2, slot + 11);
}
assert.throws(() => readTbl(crowded), /too long/);
assert.throws(() => readTbl(Buffer.alloc(33 * 1024 * 1024)), /larger than 32 MB/);

console.log(JSON.stringify({ ...counts, megabytes: process.resourceUsage().maxRSS / 1024 }));
