// A rule of a mod's own. Copy it into the mod, name it in d2git.toml, and run "d2git lint --trust-rules":
//
//   [custom-rules]
//   "Mod/NoFreeSkills" = 'tools/no-free-skills.mjs'

/** @type {import("d2git").CustomRule} */
export default {
  action: "error",
  check({ rows, report }) {
    for (const skill of rows("skills.txt")) {
      const isCast = skill.get("charclass") !== "" && skill.get("passive") !== "1" && skill.get("aura") !== "1";
      if (isCast && Number(skill.get("mana")) === 0) report(skill, "mana", "A skill that is cast must cost mana.");
    }
  },
};
