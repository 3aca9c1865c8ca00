import type { Argv } from "yargs";
import { InputError } from "../../errors.js";
import type { Workspace } from "../../game/workspace.js";
import { parseJson } from "../../strings/json.js";
import { decodeText } from "../../table/encoding.js";
import { readFileIfPresent } from "./disk.js";
import { openWorkspace } from "./open-workspace.js";

export interface ModOptions {
  workspace: string | undefined;
  fallback: string | undefined;
}

const D2RLINT_CONFIG = "config.json";

/** A flag that takes text. Given twice, the last one counts. */
export const textFlag = (describe: string) =>
  ({
    type: "string",
    requiresArg: true,
    describe,
    coerce: (value: string | string[]) => [value].flat().at(-1),
  }) as const;

export const modOptions = <T>(cli: Argv<T>): Argv<T & ModOptions> =>
  cli
    .option("workspace", { ...textFlag("The mod's folder (default: this one)"), alias: "w" })
    .option("fallback", { ...textFlag("Folder with the files that the mod does not ship"), alias: "f" });

/** The settings in a d2rlint config in the current folder; none if there is no such file. */
export function d2rlintSettings(): Record<string, unknown> {
  const bytes = readFileIfPresent(D2RLINT_CONFIG);
  const settings = bytes && parseJson(decodeText(bytes).text, D2RLINT_CONFIG);
  return typeof settings === "object" ? { ...settings } : {};
}

/** Flags come first, then d2rlint's config, then d2git.toml. */
export function openMod(options: ModOptions, settings = d2rlintSettings()): Workspace {
  const folder = (name: keyof ModOptions): string | undefined => {
    const value = options[name] ?? settings[name] ?? "";
    if (typeof value !== "string") throw new InputError(`"${name}" must be a folder`, { file: D2RLINT_CONFIG });
    return options[name] ?? (value.replaceAll("\\", "/") || undefined);
  };
  return openWorkspace(folder("workspace") ?? ".", folder("fallback"));
}
