import { basename, isAbsolute, join, resolve } from "node:path";
import { InputError, type Place } from "../../errors.js";
import { confinedPath } from "../../platform/confine.js";
import { exists, isFolder, readFile, realPath, writeFileAtomically } from "../../platform/disk.js";
import { folderSource } from "../../platform/folder-source.js";
import type { Progress, WithNotices } from "../outcome.js";

/** One direction of `decompile` and `compile`. */
export interface Conversion {
  /** What the files of a source folder end in, such as ".txt". */
  sourceEndings: readonly string[];
  /** The target's path in a folder, or undefined for a file that is not to be converted. `file` is on the disk. */
  targetName(path: string, file: string): string | undefined;
  convert(bytes: Uint8Array, file: string, notices: string[]): string | Uint8Array;
}

interface Pair {
  source: string;
  target: string;
}

export interface Converted extends WithNotices {
  /** None if any source failed. */
  written: string[];
  failures: { reason: string; place: Place }[];
}

/**
 * Converts every source before it writes any target, so that one bad file changes nothing.
 * `typed` goes source, target, source, target, each from `folder`.
 */
export function convertPairs(
  folder: string,
  typed: readonly string[],
  conversion: Conversion,
  step?: Progress,
): Converted {
  if (typed.length % 2) throw new InputError("has no target; give the paths in pairs", { file: typed.at(-1) });
  const paths = typed.map((path) => (isAbsolute(path) ? path : join(folder, path)));
  const pairs = paths.flatMap((source, index) => (index % 2 ? [] : pairsOf(source, paths[index + 1]!, conversion)));
  checkTargets(pairs, conversion.sourceEndings);

  const result: Converted = { written: [], failures: [], notices: [] };
  const outputs = pairs.flatMap(({ source, target }) => {
    step?.(source);
    try {
      return [{ target, content: conversion.convert(readFile(source), source, result.notices) }];
    } catch (error) {
      if (!(error instanceof InputError) || pairs.length === 1) throw error;
      result.failures.push({ reason: error.reason, place: error.place });
      return [];
    }
  });
  if (result.failures.length > 0) return result;
  for (const { target, content } of outputs) writeFileAtomically(target, content);
  return { ...result, written: outputs.map(({ target }) => target) };
}

/** Only the folder was typed, and what lies in it may be a committed link. */
function targetIn(folder: string, name: string): string {
  confinedPath(folder, name);
  return join(folder, name);
}

function pairsOf(source: string, target: string, { sourceEndings, targetName }: Conversion): Pair[] {
  if (!isFolder(source)) {
    const name = isFolder(target) && targetName(basename(source), source);
    return [{ source, target: name ? targetIn(target, name) : target }];
  }
  const pairs = folderSource(source).paths.flatMap((path) => {
    const name = targetName(path, join(source, path));
    return name === undefined ? [] : [{ source: join(source, path), target: targetIn(target, name) }];
  });
  if (pairs.length === 0)
    throw new InputError(`there is no ${sourceEndings.join(" or ")} file in this folder`, { file: source });
  return pairs;
}

function checkTargets(pairs: readonly Pair[], sourceEndings: readonly string[]): void {
  const sources = new Set(pairs.map(({ source }) => identityOf(source)));
  const targets = new Set<string>();
  for (const { target } of pairs) {
    const refuse = (reason: string): never => {
      throw new InputError(reason, { file: target });
    };
    const identity = identityOf(target);
    if (sources.has(identity)) refuse("is an input, and would be overwritten");
    if (targets.has(identity)) refuse("is the target of two sources");
    if (isFolder(target)) refuse("is a folder; name the file to write");
    // As after `decompile *.txt`, which pairs one table with the next.
    const ending = sourceEndings.find((each) => target.toLowerCase().endsWith(each));
    if (ending && exists(target)) {
      refuse(`is a ${ending} file, and would be overwritten; the paths go source, target, source, target`);
    }
    targets.add(identity);
  }
}

/** The same for every spelling of one file. A pipe has no real path. */
function identityOf(path: string): string {
  try {
    return realPath(path);
  } catch {
    return resolve(path);
  }
}
