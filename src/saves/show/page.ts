import { escapeHtml } from "../../text/html.js";
import type { PageAssets } from "../../text/page-assets.js";
import { countOf } from "../../text/terminal.js";
import { groupBy } from "../../util/group-by.js";
import { beltPlaces, characterGrids, CUBE_CODE, sizeToHold, stashPageSize, type Size } from "../layout.js";
import { DIFFICULTIES } from "../progress.js";
import { problemText } from "../read.js";
import type { ItemLocation, SaveCharacter, SaveItem, SavePage } from "../types.js";
import type { DescribedSave } from "./describe.js";
import { byTableOrder } from "./drawing.js";
import { boxOf, Grids, isOnBody } from "./grids.js";
import { grouped, isEmptyStack, joined, summaryOf } from "./summary.js";

const ATTRIBUTE_LABELS = new Map(
  Object.entries({
    statpts: "stat points",
    newskills: "skill points",
    hitpoints: "life",
    maxhp: "base life",
    maxmana: "base mana",
    maxstamina: "base stamina",
    goldbank: "gold in stash",
  }),
);

/** One page that needs no other file. */
export function saveToHtml(
  save: DescribedSave,
  fileName: string,
  { style, script }: PageAssets,
): { html: string; notices: string[] } {
  const { character, problems } = save.data;
  const title = escapeHtml(character?.name || fileName);
  const problemLines = problems.map((problem) => `<p>${escapeHtml(problemText(problem))}</p>`).join("");
  const grids = new Grids(save);
  const content = character ? characterHtml(grids, character) : stashHtml(grids);
  const html = `<!doctype html>
<html lang="en" data-page="save">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${style}${grids.pictureStyle}</style>
</head>
<body>
<header><h1>${title}</h1><p>${escapeHtml(summaryOf(save.data))}</p></header>
${problemLines && `<section class="problems"><h2>Problems</h2>${problemLines}</section>`}
<main>
${content}
</main>
<script>${script}</script>
</body>
</html>
`;
  return { html, notices: grids.pictures.notices };
}

function section(heading: string, content: string, note = ""): string {
  const small = note && `<small>${escapeHtml(note)}</small>`;
  return content && `<section><h2>${escapeHtml(heading)}${small}</h2>${content}</section>\n`;
}

function characterHtml(grids: Grids, character: SaveCharacter): string {
  const { save } = grids;
  const { tables } = save.context.format;
  const at = (location: ItemLocation): SaveItem[] => save.data.items.filter((item) => item.location === location);
  const hasCube = at("cube").length > 0 || save.data.items.some(({ code }) => code === CUBE_CODE);
  const sizes = characterGrids(character.class, character.mode, save.context.format);
  const belt = at("equipped").find(({ slot }) => slot === "belt");
  const { mercenary } = character;
  const mercenaryNote =
    mercenary && joined(mercenary.name, mercenary.level !== undefined && `level ${mercenary.level}`);

  const worn = [
    section("Equipment", grids.body(at("equipped"))),
    section("Inventory", grids.grid(at("inventory"), sizes.inventory)),
    section("Belt", grids.belt(at("belt"), beltPlaces(belt && save.stored.get(belt), tables))),
    section("Weapon swap", grids.heap(at("equipped").filter((item) => !isOnBody(item)))),
  ];
  const kept = [
    section("Stash", grids.grid(at("stash"), sizes.stash)),
    section("Cube", hasCube ? grids.grid(at("cube"), sizes.cube) : ""),
    section(
      "Mercenary",
      mercenary ? note(joined(mercenary.description, mercenary.dead && "dead")) + grids.heap(at("mercenary")) : "",
      mercenaryNote,
    ),
    section("Corpse", grids.heap(at("corpse"))),
    section("Iron golem", grids.heap(at("golem"))),
    section("In hand", grids.heap([...at("cursor"), ...at("loose")])),
  ];
  const widest = Math.max(10, sizes.stash.width, sizes.inventory.width, sizes.cube.width);
  const columns = [worn, kept].map(
    (sections) => `<div class="column" style="--columns:${widest}">${sections.join("")}</div>`,
  );
  return `${columns.join("")}<div class="column facts">${factsHtml(character)}</div>`;
}

const note = (text: string): string => `<p class="note">${escapeHtml(text)}</p>`;

function factsHtml({ attributes, skills, quests, waypoints }: SaveCharacter): string {
  const table = (rows: [string, number][]): string => {
    const cells = rows.map(([name, value]) => `<dt>${escapeHtml(name)}</dt><dd>${grouped(value)}</dd>`).join("");
    return cells && `<dl>${cells}</dl>`;
  };
  const folded = (noun: string, names: string[]): string =>
    names.length === 0
      ? ""
      : `<details><summary>${countOf(names.length, noun)}</summary><p>${escapeHtml(names.join(", "))}</p></details>`;
  const progress = DIFFICULTIES.map((difficulty) => {
    const done = Object.entries(quests[difficulty])
      .filter(([quest, flags]) => flags.includes("completed") && !/^(act|quest|skill)-/.test(quest))
      .map(([quest]) => quest.replaceAll("-", " "));
    const lists = folded("quest", done) + folded("waypoint", waypoints[difficulty]);
    return lists && `<h3>${difficulty}</h3>${lists}`;
  });
  return [
    section("Attributes", table(Object.entries(attributes).map(([key, it]) => [ATTRIBUTE_LABELS.get(key) ?? key, it]))),
    section("Skills", table(skills.map(({ name, points }) => [name, points]))),
    section("Progress", progress.join("")),
  ].join("");
}

function stashHtml(grids: Grids): string {
  const { pages, items, kind } = grids.save.data;
  if (pages.length === 0) return section("Items", grids.heap(items, 20));
  const byPage = groupBy(items, ({ page }) => page);
  // PlugY stashes run to hundreds of empty pages.
  const shown = pages.filter(({ number }) => !kind?.startsWith("plugy") || number === 1 || byPage.has(number));
  const onGrids = items.filter(({ page }) => pages[page! - 1]!.kind === "grid");
  const size = sizeToHold(onGrids.map(boxOf), stashPageSize(grids.save.context.format.tables));
  return shown.map((page) => pageHtml(grids, page, byPage.get(page.number) ?? [], size)).join("");
}

function pageHtml(grids: Grids, page: SavePage, items: SaveItem[], size: Size): string {
  if (page.kind === "chronicle") return section("Chronicle", note(page.found?.join(", ") || "Nothing found yet"));
  const content = page.kind === "stacks" ? stacksHtml(grids, items) : grids.grid(items, size);
  return section(`Page ${page.number}`, content, joined(page.name, !!page.gold && `${grouped(page.gold)} gold`));
}

function stacksHtml(grids: Grids, items: SaveItem[]): string {
  const { stored } = grids.save;
  const stacks = items
    .filter((item) => !isEmptyStack(item))
    .sort((a, b) => byTableOrder(stored.get(a)!, stored.get(b)!));
  return grids.heap(stacks) || note("No stacks yet");
}
