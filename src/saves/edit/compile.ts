import { Buffer } from "node:buffer";
import { BadValue, readArray } from "../../formats/toml/read-value.js";
import type { Mod } from "../../mod/mod.js";
import { STOCK_ATTRIBUTES, type AttributeFormat, type AttributeFormats } from "../binary/attributes.js";
import { SaveFault } from "../binary/bits.js";
import type { Header } from "../binary/header.js";
import { END_OF_STATS } from "../binary/stored-stat.js";
import type { SaveTables } from "../binary/tables.js";
import { V3_0 } from "../binary/versions.js";
import { inOrderOfUse, readWithBestTables, tablesOf } from "../choose-tables.js";
import { CLASSES } from "../progress.js";
import { convertBelongings } from "./convert.js";
import { CharacterDocument } from "./document.js";
import { readDraft, type Draft } from "./draft.js";
import { fieldsOf, readNumber, type Field } from "./fields.js";
import { FORMAT, FORMAT_KEY, STOCK_HIGHEST_LEVEL } from "./format.js";
import { writeCharacter } from "./write.js";

const BYTES_KEY = "original.bytes";
const FORMATS_KEY = "original.attributes";
const CLASSIC_ACTS = 4;

const pathOf = ({ section, key }: Field): string => (section ? `${section}.${key}` : key);

export function compileCharacter(text: string, file: string | undefined, mods: readonly Mod[]): Uint8Array {
  const document = new CharacterDocument(text, file);
  document.read(FORMAT_KEY, checkFormat);
  const formats = document.read(FORMATS_KEY, readFormats);
  const { original, draft } = document.read(BYTES_KEY, (hex) => readOriginal(hex, formats));
  const before = structuredClone(draft.header);

  const fields = fieldsOf(draft, highestLevel(readWithBestTables(original, mods).tables, before.classId));
  document.refuseOtherKeys([FORMAT_KEY, BYTES_KEY, FORMATS_KEY, ...fields.map(pathOf)]);
  // Only edits are checked: whatever the file held before, it can hold again.
  const edited = fields.filter((field) => document.read(pathOf(field), (value) => applyEdit(field, value))).map(pathOf);
  if (edited.length === 0) return original;

  const { header, body } = draft;
  for (const [paths, reason] of contradictions(header)) {
    const culprit = paths.find((path) => edited.includes(path));
    if (culprit) throw document.error(culprit, reason);
  }
  const [mod] = inOrderOfUse(mods, header.mode !== "warlock");
  const belongings = document.read(edited.includes("version") ? "version" : "mode", () =>
    body ? convertBelongings(original.subarray(body.itemsAt), before, header, tablesOf(mod)) : new Uint8Array(),
  );
  return writeCharacter(original, before, draft, belongings);
}

function checkFormat(value: unknown): void {
  if (value === BigInt(FORMAT)) return;
  throw new BadValue(
    typeof value === "bigint" && value > FORMAT
      ? `a newer d2git wrote this file; this one reads format ${FORMAT}`
      : `must be ${FORMAT}, as d2git decompile writes it`,
  );
}

function readFormats(value: unknown): AttributeFormats {
  if (value === undefined) return STOCK_ATTRIBUTES;
  const formats: AttributeFormat[] = [];
  for (const [name, id, bits, paramBits, signed, shift] of readArray(value).map(readArray)) {
    formats[readNumber(id, 0, END_OF_STATS - 1)] = {
      name: String(name),
      bits: readNumber(bits, 1, 32),
      paramBits: readNumber(paramBits, 0, 32),
      signed: readNumber(signed, 0, 1) === 1,
      shift: readNumber(shift, 0, 32),
    };
  }
  return formats;
}

function readOriginal(value: unknown, formats: AttributeFormats): { original: Uint8Array; draft: Draft } {
  const hex = typeof value === "string" ? value.replace(/\s/g, "") : "";
  const advice = "undo the edit to it, or decompile the character again";
  if (hex === "" || /[^\da-f]/i.test(hex)) throw new BadValue(`is missing or not hexadecimal; ${advice}`);
  const original = Buffer.from(hex, "hex");
  try {
    return { original, draft: readDraft(original, formats) };
  } catch (error) {
    throw error instanceof SaveFault ? new BadValue(`is no longer a sound character; ${advice}`) : error;
  }
}

function highestLevel(tables: SaveTables, classId: number): number {
  return tables.mod.rowWith("experience", "level", "MaxLvl")?.integer(CLASSES[classId] ?? "") || STOCK_HIGHEST_LEVEL;
}

/** Whether the value is an edit. A key that is left out keeps what the original has. */
function applyEdit(field: Field, value: unknown): boolean {
  const plain = typeof value === "bigint" ? Number(value) : value;
  const isSame = Array.isArray(plain)
    ? Array.isArray(field.value) && plain.join("\n") === field.value.join("\n")
    : plain === field.value;
  if (value === undefined || isSame) return false;
  field.set(value);
  return true;
}

/** Values that cannot go together, each with the keys that may be to blame. */
function* contradictions(header: Header): Generator<[paths: string[], reason: string]> {
  const { version, mode, mercenary } = header;
  const className = CLASSES[header.classId];
  if (className === "Warlock" && version < V3_0) yield [["version", "class"], `version ${version} has no Warlock`];
  if (className === "Warlock" && mode !== "warlock") yield [["mode", "class"], "a Warlock needs mode = 'warlock'"];
  if (mode === "warlock" && version < V3_0) {
    yield [["version", "mode"], `version ${version} has no Reign of the Warlock; set mode = 'expansion'`];
  }
  if (mode === "classic" && (className === "Druid" || className === "Assassin")) {
    yield [["mode", "class"], `classic has no ${className}`];
  }
  if (mode === "classic" && header.act >= CLASSIC_ACTS) yield [["mode", "act"], `classic has ${CLASSIC_ACTS} acts`];
  if (mode === "classic" && header.progression > CLASSIC_ACTS * 3) {
    yield [["mode", "progression"], `in classic, progression ends at ${CLASSIC_ACTS * 3}`];
  }
  if (mercenary && !mercenary.seed && !mercenary.nameIndex && !mercenary.experience) {
    yield [["mercenary.experience", "mercenary.name"], "with both at 0 the game would not find the mercenary"];
  }
}
