import type { Argv } from "yargs";
import type { Mod } from "../../mod/mod.js";
import { readD2rlintConfig, runsOf } from "../../operations/lint/lint-settings.js";
import { findConfig } from "../../operations/open/config.js";
import { openMainMod } from "../../operations/open/open-mod.js";
import { textFlag } from "./flags.js";

export interface ModOptions {
  workspace: string | undefined;
  fallback: string | undefined;
}

export const modOptions = <T>(cli: Argv<T>): Argv<T & ModOptions> =>
  cli
    .option("workspace", { ...textFlag("The mod's folder (default: this one)"), alias: "w" })
    .option("fallback", { ...textFlag("Folder with the files that the mod does not ship"), alias: "f" });

/** As for lint, flags go before d2git.toml, and that before d2rlint's config. */
export function modNamedBy(options: ModOptions, config = readD2rlintConfig()): Mod {
  const [run] = runsOf(options, config);
  const folder = run?.workspace ?? ".";
  return openMainMod(folder, options.fallback ?? findConfig(folder).fallback ?? run?.fallback);
}

export const TRUST_FLAG = {
  type: "boolean",
  describe: "Agree to run the mod's own rules, as they are now, in this clone",
} as const;

export const ALL_FLAG = { type: "boolean", describe: "List every finding, and fold no repeats" } as const;
