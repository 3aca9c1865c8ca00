import { escapeInvisible, printArray, printKey, printString } from "../../formats/toml/print-value.js";
import type { Mod } from "../../mod/mod.js";
import { STOCK_ATTRIBUTES, type AttributeFormats } from "../binary/attributes.js";
import { readWithBestTables } from "../choose-tables.js";
import { classSkillRows } from "../references.js";
import { hexLines } from "../show/textconv.js";
import { printList } from "../show/toml.js";
import { readDraft } from "./draft.js";
import { fieldsOf, type Field } from "./fields.js";
import { FORMAT, FORMAT_KEY, STOCK_HIGHEST_LEVEL } from "./format.js";

const NOTES = new Map([
  ["version", "99 and 105 convert into each other"],
  ["name", "the game wants the file to have the same name"],
  ["mode", "classic, expansion or warlock"],
  ["progression", "acts finished; unlocks difficulties and gives the title"],
  ["mercenary.type", "Id in hireling.txt"],
  ["mercenary.name", "counted from NameFirst"],
]);

/** Throws a SaveFault. */
export function decompileCharacter(bytes: Uint8Array, mods: readonly Mod[]): string {
  const { save, tables } = readWithBestTables(bytes, mods);
  const fitsTables = save.skills !== undefined;
  const formats = fitsTables ? tables.attributes : STOCK_ATTRIBUTES;
  const draft = readDraft(bytes, formats);
  const notes = new Map(NOTES);
  for (const [index, row] of (fitsTables ? classSkillRows(draft.header.classId, tables) : []).entries()) {
    notes.set(`skills.${index + 1}`, escapeInvisible(row.get("skill").toWellFormed()));
  }

  const lines = [
    "# A Diablo II character. Edit it, then turn it back with d2git compile.",
    `${FORMAT_KEY} = ${FORMAT}`,
  ];
  let section = "";
  for (const field of fieldsOf(draft, STOCK_HIGHEST_LEVEL).filter((field) => !isUnusedQuest(field))) {
    if (field.section !== section) lines.push("", `[${(section = field.section)}]`);
    const note = notes.get(section ? `${section}.${field.key}` : field.key);
    lines.push(`${printKey(field.key)} = ${printValue(field.value)}${note ? ` # ${note}` : ""}`);
  }
  lines.push(
    "",
    "# The file as it was, items and all. The values above are written over it. Leave it as it is.",
    "[original]",
    ...formatLines(formats),
    "bytes = '''",
    ...hexLines(bytes),
    "'''",
  );
  return `${lines.join("\n")}\n`;
}

const isUnusedQuest = ({ key, value }: Field): boolean => /^quest-\d+$/.test(key) && String(value) === "";

function printValue(value: Field["value"]): string {
  if (Array.isArray(value)) return printList(value.map(printString));
  return typeof value === "string" ? printString(value) : String(value);
}

/** A mod's own widths travel with the character, so that compiling needs no tables. */
function formatLines(formats: AttributeFormats): string[] {
  const rows = (list: AttributeFormats): string[] =>
    list.flatMap((format, id) => {
      if (!format) return [];
      const numbers = [id, format.bits, format.paramBits, Number(format.signed), format.shift];
      return printArray([printString(format.name.toWellFormed()), ...numbers.map(String)]);
    });
  if (rows(formats).join() === rows(STOCK_ATTRIBUTES).join()) return [];
  return ["# Stat, id, CSvBits, CSvParam, CSvSigned, ValShift", `attributes = ${printList(rows(formats))}`];
}
