// A page for each class: its skill tree as the game lays it out, and below it each skill's card.
import { escapeHtml } from "../../text/html.js";
import { groupBy } from "../../util/group-by.js";
import type { Cards } from "../cards.js";
import { slugOf } from "../catalog.js";
import type { ItemEntry } from "../entry.js";

export interface ClassPage {
  file: string;
  name: string;
  skills: ItemEntry[];
}

/** The game's tree has 3 columns and 6 rows. Beyond this a place is taken for a mistake, and left to the browser. */
const LAST_PLACE = 12;

export function classPagesOf(entries: readonly ItemEntry[]): ClassPage[] {
  const inTrees = entries.filter(({ skill }) => skill!.place.classCode !== "");
  return [...groupBy(inTrees, ({ skill }) => `${slugOf(`class ${skill!.place.classCode}`)}.html`)].map(
    ([file, skills]) => ({
      file,
      name: skills[0]!.skill!.place.className,
      skills,
    }),
  );
}

export function classLinks(classes: readonly ClassPage[], current: string): string {
  const links = [{ file: "skills.html", name: "All" }, ...classes].map(
    ({ file, name }) => `<a href="${file}"${file === current ? ' aria-current="page"' : ""}>${escapeHtml(name)}</a>`,
  );
  return `<nav class="chips" aria-label="Classes">${links.join("")}</nav>\n`;
}

export function classHtml(skills: readonly ItemEntry[], cards: Cards): string {
  const tabs = [...groupBy(skills, ({ skill }) => skill!.place.page).values()].map((members) => ({
    title: escapeHtml(members[0]!.skill!.place.tab),
    members,
  }));
  const trees = tabs.map(({ title, members }) => `<section><h2>${title}</h2><div>${treeHtml(members)}</div></section>`);
  const lists = tabs.map(({ title, members }) => {
    const articles = members.map((entry) => `<article class="card" id="${entry.id}">${cards.html(entry)}</article>`);
    return `<h2>${title}</h2>\n<div class="grid">\n${articles.join("\n")}\n</div>`;
  });
  return [`<div class="trees">${trees.join("")}</div>`, ...lists].join("\n");
}

function treeHtml(skills: readonly ItemEntry[]): string {
  const taken = new Set<string>();
  const links = skills.map(({ id, name, facets, skill }) => {
    const { row, column } = skill!.place;
    const area = `${row}/${column}`;
    const isPlaced = [row, column].every((at) => at >= 1 && at <= LAST_PLACE) && !taken.has(area);
    taken.add(area);
    const level = `<small>Level ${Math.max(1, facets.level)}</small>`;
    return `<a href="#${id}"${isPlaced ? ` style="grid-area:${area}"` : ""}>${escapeHtml(name)}${level}</a>`;
  });
  return links.join("");
}
