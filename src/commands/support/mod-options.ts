import type { Argv } from "yargs";
import type { Workspace } from "../../game/workspace.js";
import { readD2rlintConfig, runsOf } from "./lint-settings.js";
import { openWorkspace } from "./open-workspace.js";

export interface ModOptions {
  workspace: string | undefined;
  fallback: string | undefined;
}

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

/** Flags come first, then d2rlint's config, then d2git.toml. */
export function openMod(options: ModOptions, config = readD2rlintConfig()): Workspace {
  const [run] = runsOf(options, config);
  return openWorkspace(run?.workspace ?? ".", options.fallback ?? run?.fallback);
}
