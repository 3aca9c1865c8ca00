import { Buffer } from "node:buffer";
import type { Config } from "../../formats/config/config.js";
import { CONFIG_FILE } from "../../formats/config/file-name.js";
import { InputError, messageOf } from "../../errors.js";
import { trustedRules, trustRule } from "../../platform/git/trust.js";
import { adoptRule, isBuiltInRule } from "../../lint/choose-rules.js";
import type { Rule } from "../../lint/rule.js";
import { decodeText } from "../../formats/table/encoding.js";
import type { WithNotices } from "../outcome.js";

export interface CustomRuleOptions {
  /** Which of the mod's own rules run: those "trusted" before (the default), all, which gives "trust", or "never" any. */
  customRules?: "trusted" | "trust" | "never" | undefined;
}

interface RuleFolder {
  /** The folder of the config. */
  path: string;
  read(path: string): Uint8Array;
}

/** The mod's own rules whose very code the user has agreed to run. */
export async function loadCustomRules(
  config: Config,
  folder: RuleFolder,
  { customRules = "trusted" }: CustomRuleOptions,
): Promise<{ rules: Rule[] } & WithNotices> {
  const [rules, notices]: [Rule[], string[]] = [[], []];
  if (config.customRules.size === 0 || customRules === "never") return { rules, notices };
  // Slow to load, and most mods have no rules of their own.
  const { createHash } = process.getBuiltinModule("node:crypto");
  const trusted = trustedRules(folder.path);
  for (const [name, file] of config.customRules) {
    if (isBuiltInRule(name))
      throw new InputError(`"${name}" is built in; give your rule another name`, { file: CONFIG_FILE });
    const code = decodeText(folder.read(file)).text.replaceAll("\r\n", "\n");
    const fingerprint = createHash("sha256").update(code).digest("hex");
    if (!trusted.includes(fingerprint)) {
      if (customRules !== "trust") {
        notices.push(`skipped ${file}, which is new or changed. Read it, then run "d2git lint --trust-rules".`);
        continue;
      }
      trustRule(folder.path, fingerprint);
    }
    rules.push(adoptRule(name, await importCode(code, file), file));
  }
  return { rules, notices };
}

/** From the text that was fingerprinted, not from the disk. Such a module cannot import other files of the mod. */
async function importCode(code: string, file: string): Promise<unknown> {
  const url = `data:text/javascript;base64,${Buffer.from(code).toString("base64")}`;
  try {
    return ((await import(url)) as { default?: unknown }).default;
  } catch (error) {
    throw new InputError(`cannot load the rule: ${messageOf(error).replaceAll(url, file)}`, { file });
  }
}
