// An arrangement as the editor's page draws it: panels of cells, and items in them. The page knows no rule of the game.
import { ItemPictures, type Picture } from "../../tooltip/pictures.js";
import { groupBy } from "../../util/group-by.js";
import { remember } from "../../util/remember.js";
import type { StoredItem } from "../binary/item.js";
import { sizeOf, sizeToHold, slotName, type Box, type Size } from "../layout.js";
import { describeItem } from "../show/describe-item.js";
import { beltBox, beltSize, BODY, BODY_SIZE, byTableOrder } from "../show/drawing.js";
import { lookOf, type ItemLook } from "../show/item-look.js";
import {
  areaOf,
  boxOnGrid,
  nameOf,
  type Area,
  type Arrangement,
  type OpenedSave,
  type Piece,
  type Place,
} from "./arrangement.js";
import type { Moved } from "./moves.js";
import { beltPlacesOf } from "./placing.js";
import { canSplit } from "./stacks.js";

export interface ShownItem extends Omit<ItemLook, "picture"> {
  id: number;
  name: string;
  box: Box;
  /** In a grid. A slot may be larger. */
  size: Size;
  /** The id of its picture. */
  picture: string | undefined;
  /** Its quantity, if it can be split. */
  divisible: number | undefined;
}

/** A slot: whatever is dropped on it goes to its place. */
export interface Spot {
  place: Place;
  box: Box;
  label: string;
}

export interface Panel {
  /** No two are the same. */
  title: string;
  area: string;
  size: Size;
  /** Absent for a grid, where every cell is a place. */
  spots: Spot[] | undefined;
  items: ShownItem[];
}

export interface Landing {
  id: number;
  /** Its title. */
  panel: string;
  box: Box;
}

const ROW_WIDTH = 10;

/** Boxes for things of these sizes, side by side in rows. */
function inRows(sizes: Size[]): Box[] {
  let [x, y, bottom] = [0, 0, 0];
  return sizes.map((size) => {
    if (x > 0 && x + size.width > ROW_WIDTH) [x, y] = [0, bottom];
    bottom = Math.max(bottom, y + size.height);
    x += size.width;
    return { x: x - size.width, y, ...size };
  });
}

export class ArrangementView {
  readonly pictures: ItemPictures;
  /** Those that were shown so far, by id. */
  readonly shownPictures = new Map<string, Picture>();
  private readonly looks = new Map<StoredItem, Map<string, ItemLook>>();

  constructor(private readonly opened: OpenedSave) {
    this.pictures = new ItemPictures(opened.context.wording);
  }

  panels(pieces: Arrangement): Panel[] {
    const byArea = groupBy(
      pieces.toSorted((a, b) => a.id - b.id),
      ({ place }) => place.area,
    );
    return [...this.opened.areas.values()].flatMap((area) => this.panelsOf(area, byArea.get(area.id) ?? [], pieces));
  }

  /** Only the areas that are landed in are laid out, since this is asked at every step of a drag. */
  landingsOf({ pieces, landed }: Moved): Landing[] {
    return landed.flatMap((piece) => {
      const own = pieces.filter(({ place }) => place.area === piece.place.area);
      return this.panelsOf(areaOf(this.opened, piece), own, pieces).flatMap(({ title, items }) =>
        items.filter(({ id }) => id === piece.id).map(({ id, box }) => ({ id, panel: title, box })),
      );
    });
  }

  private panelsOf(area: Area, own: Piece[], pieces: Arrangement): Panel[] {
    const title = area.name.replace(/^the /, "").replace(/^./, (letter) => letter.toUpperCase());
    const spot = (x: number, box: Box, label = ""): Spot => ({ place: { area: area.id, x, y: 0 }, box, label });
    const panel = (title: string, spots: Spot[], least: Size = { width: 1, height: 1 }): Panel => {
      const items = spots.flatMap(({ place, box }) =>
        own.filter((piece) => piece.place.x === place.x).map((piece) => this.shown(piece, box)),
      );
      return {
        title,
        area: area.id,
        size: sizeToHold(
          spots.map(({ box }) => box),
          least,
        ),
        spots,
        items,
      };
    };

    if (area.kind === "grid") {
      const items = own.map((piece) => this.shown(piece, boxOnGrid(piece)));
      const name = this.opened.save.pages[(area.list.page ?? 0) - 1]?.name;
      const size = sizeToHold(
        this.opened.start.filter(({ place }) => place.area === area.id).map(boxOnGrid),
        area.size,
      );
      return [{ title: name ? `${title}: ${name}` : title, area: area.id, size, spots: undefined, items }];
    }
    if (area.kind === "body") {
      const slot = (number: number, box: Box): Spot => spot(number, box, slotName(number).replaceAll("-", " "));
      const onBody = area.slots
        .filter((number) => BODY.has(slotName(number)))
        .map((it) => slot(it, BODY.get(slotName(it))!));
      const others = area.slots.filter((number) => !BODY.has(slotName(number)));
      const beside = inRows(others.map(() => BODY.get("right-hand")!).map(({ width, height }) => ({ width, height })));
      const swap = panel(
        "Weapon swap",
        beside.map((box, index) => slot(others[index]!, box)),
      );
      return [panel(title, onBody, BODY_SIZE), ...(others.length > 0 ? [swap] : [])];
    }
    if (area.kind === "belt") {
      const length = own.reduce((most, { place }) => Math.max(most, place.x + 1), beltPlacesOf(this.opened, pieces));
      return [
        panel(
          title,
          Array.from({ length }, (_, x) => spot(x, beltBox(x, beltSize(length)))),
        ),
      ];
    }
    const heap = own.filter(({ stackCount }) => stackCount !== 0).sort((a, b) => byTableOrder(a.item, b.item));
    const spare = area.kind === "stacks" ? [{ width: 1, height: 1 }] : [];
    const boxes = inRows([...heap.map(({ item }) => sizeOf(item)), ...spare]);
    const spots = boxes.map((box, index) =>
      heap[index] ? spot(heap[index].place.x, box) : spot(Number.MAX_SAFE_INTEGER, box, "add"),
    );
    return [panel(area.kind === "stacks" ? `${title}: stacks` : "In hand", spots)];
  }

  private shown(piece: Piece, box: Box): ShownItem {
    const { id, item, quantity, stackCount } = piece;
    const { context } = this.opened;
    const looks = remember(this.looks, item, () => new Map<string, ItemLook>());
    const { picture, ...look } = remember(looks, `${quantity} ${stackCount}`, () => {
      const now = { ...item, quantity, stackCount };
      return lookOf(now, describeItem(now, { location: "loose" }, context), context, this.pictures);
    });
    if (picture) this.shownPictures.set(picture.id, picture);
    const divisible = canSplit(piece) ? quantity : undefined;
    return { ...look, id, name: nameOf(this.opened, piece), box, size: sizeOf(item), picture: picture?.id, divisible };
  }
}
