import { readFileSync, writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { GAME_VERSIONS } from "../../src/formats/config/config.js";
import { folderSource } from "../../src/platform/folder-source.js";
import { takeFingerprints, type Game } from "./take.js";

const USAGE = `Usage: node scripts/fingerprint.mjs [--check] --legacy FOLDER --2.6 FOLDER... --3.0 FOLDER...

Each FOLDER holds data/ as the unmodified game has it. Name a version again for each folder with strings of another patch.
Run "npm run build" first. --check writes nothing, and fails if the fingerprints are out of date.`;

export function main(file: string): void {
  const folders = { type: "string", multiple: true } as const;
  const { values } = parseArgs({
    options: { check: { type: "boolean" }, legacy: folders, "2.6": folders, "3.0": folders },
  });
  if (!GAME_VERSIONS.every((version) => values[version])) return fail(USAGE);
  const games = GAME_VERSIONS.map((version): Game => {
    const [source, ...otherStrings] = values[version]!.map((folder) => folderSource(folder));
    return { version, source: source!, otherStrings };
  });
  const text = `${JSON.stringify(takeFingerprints(games), undefined, 1)}\n`;
  if (!values.check) writeFileSync(file, text);
  else if (readFileSync(file, "utf8") !== text) fail(`${file} is out of date. Run this again without --check.`);
}

function fail(message: string): void {
  console.error(message);
  process.exitCode = 1;
}
