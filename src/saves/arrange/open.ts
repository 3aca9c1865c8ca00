import { InputError } from "../../errors.js";
import type { Mod } from "../../mod/mod.js";
import type { Header } from "../binary/header.js";
import { STORE_PAGE, type StoredItem } from "../binary/item.js";
import type { ItemList, StoredSave } from "../binary/stored-save.js";
import { V1_10 } from "../binary/versions.js";
import { readWithBestTables } from "../choose-tables.js";
import {
  characterGrids,
  CUBE_CODE,
  sizeOf,
  sizeToHold,
  slotNumber,
  stashPageSize,
  STORABLE_PLACES,
} from "../layout.js";
import { problemsError, problemsOf } from "../read.js";
import { placeOf } from "../show/describe-item.js";
import { contextOf } from "../show/describe.js";
import type { ItemContext } from "../show/item-tooltip.js";
import type { Area, OpenedSave, Piece } from "./arrangement.js";
import { slotCodes } from "./wearing.js";

/** Throws an InputError for a save whose items cannot be moved. */
export function openSave(bytes: Uint8Array, mods: readonly Mod[], file?: string): OpenedSave {
  const { save, tables } = readWithBestTables(bytes, mods);
  if (save.faults.length > 0) throw problemsError(problemsOf(save), file);
  const obstacle = obstacleOf(save);
  if (obstacle) throw new InputError(obstacle, { file });

  const context = contextOf(save, tables);
  const lists = save.lists.filter(({ holder }) => holder === "character" || holder === "stash");
  const start = lists
    .flatMap((list) => list.items.map((item) => ({ item, list })))
    .map(({ item, list }, id) => pieceOf(id, item, list, save));
  const areas = save.header ? characterAreas(save, save.header, start, context) : stashAreas(save, start, context);
  return { bytes, save, context, start, areas: new Map(areas.map((area) => [area.id, area])) };
}

function obstacleOf({ kind, version, lists }: StoredSave): string | undefined {
  if (kind === "item" || kind === "atma-stash")
    return "its items have no places to move between; read it with d2git save show";
  if (version! < V1_10) return `version ${version} is too old to edit; load the character once in 1.10 or later`;
  return kind === "character" && lists.length === 0
    ? "this character has no items yet; enter a game with it once"
    : undefined;
}

const pageArea = (page: number): string => `page-${page}`;

function pieceOf(id: number, item: StoredItem, list: ItemList, { pages }: StoredSave): Piece {
  const { location, page, x, y = 0, stackCount } = placeOf(item, list, pages);
  const at = (area: string, x: number, y = 0): Piece => ({
    id,
    item,
    place: { area, x, y },
    quantity: item.quantity,
    stackCount,
  });
  if (page !== undefined && pages[page - 1]!.kind === "stacks")
    return { ...at(pageArea(page), id), stackCount: stackCount ?? 1 };
  if (location === "equipped") return at("body", item.bodyLocation);
  return x === undefined ? at("elsewhere", id) : at(page === undefined ? location : pageArea(page), x, y);
}

function characterAreas(save: StoredSave, header: Header, start: Piece[], { format, wording }: ItemContext): Area[] {
  const list = save.lists[0]!;
  const sizes = characterGrids(wording.className(header.classId), header.mode, format);
  const inArea = (area: string): Piece[] => start.filter(({ place }) => place.area === area);
  const grid = (id: keyof typeof sizes, storePage: number): Area => ({
    id,
    kind: "grid",
    name: `the ${id}`,
    list,
    size: sizes[id],
    storePage,
  });

  const swapSlots = header.mode === "classic" ? [] : [slotNumber("swap-right-hand"), slotNumber("swap-left-hand")];
  const tableSlots = slotCodes(format.tables).flatMap((code, slot) =>
    code && slot > 0 && slot < STORABLE_PLACES ? slot : [],
  );
  const slots = [...new Set([...tableSlots, ...swapSlots, ...inArea("body").map(({ place }) => place.x)])];
  const isProjectDiablo = save.modSections?.[0]?.name === "pd";
  const stashPage = inArea("stash")[0]?.item.storePage ?? (isProjectDiablo ? STORE_PAGE.modStash : STORE_PAGE.stash);
  const hasCube = inArea("cube").length > 0 || start.some(({ item }) => item.base.code === CUBE_CODE);
  const areas: (Area | false)[] = [
    { id: "body", kind: "body", name: "the equipment", list, slots },
    grid("inventory", STORE_PAGE.inventory),
    { id: "belt", kind: "belt", name: "the belt", list },
    grid("stash", stashPage),
    hasCube && grid("cube", STORE_PAGE.cube),
    inArea("elsewhere").length > 0 && { id: "elsewhere", kind: "elsewhere", name: "the hand", list },
  ];
  return areas.filter((area) => area !== false);
}

function stashAreas({ kind, pages, lists }: StoredSave, start: Piece[], { format }: ItemContext): Area[] {
  const isPlugy = kind!.startsWith("plugy");
  const tableSize = stashPageSize(format.tables);
  // PlugY sets the size of its pages in a file of its own, and keeps hundreds of empty ones.
  const size = isPlugy
    ? sizeToHold(
        start.map(({ item }) => ({ x: item.x, y: item.y, ...sizeOf(item) })),
        tableSize,
      )
    : tableSize;
  const lastPage = isPlugy ? lists.findLastIndex(({ items }) => items.length > 0) + 2 : pages.length;
  return pages.slice(0, lastPage).flatMap(({ kind }, index): Area | [] => {
    const page = index + 1;
    if (kind === "chronicle") return [];
    const list = lists.find((list) => (list.page ?? page) === page)!;
    const area = { id: pageArea(page), name: `page ${page}`, list };
    return kind === "stacks" ? { ...area, kind } : { ...area, kind, size, bodyLocation: list.page ? undefined : page };
  });
}
