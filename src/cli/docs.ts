import { defineCommand } from "./support/command.js";
import { readD2rlintConfig } from "../operations/lint/lint-settings.js";
import { modOptions, modNamedBy } from "./support/mod-options.js";
import { EXIT } from "../platform/process.js";
import { writeAndAnnounceSite } from "./support/site.js";
import { textFlag } from "./support/flags.js";

export const command = defineCommand({
  usage: "docs",
  summary: "Write the mod's reference site: items, runewords, recipes and skills",
  options: (cli) =>
    modOptions(cli)
      .option("output", { ...textFlag("Folder to write the site to (default: docs)"), alias: "o" })
      .option("language", textFlag("Language of the game's strings, such as deDE (default: enUS)"))
      .option("title", textFlag("The site's title"))
      .example("$0 docs", "Write the site to docs/; then open docs/index.html")
      .example('$0 docs --fallback ../vanilla --title "My mod"', "For a mod that ships only what it changes")
      .example("$0 docs --language deDE --output docs/de", "Add a German site"),
  run(options) {
    const config = readD2rlintConfig();
    writeAndAnnounceSite(modNamedBy(options, config), config.raw["docOptions"], options);
    return EXIT.fine;
  },
});
