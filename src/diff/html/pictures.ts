import { countOf } from "../../text/terminal.js";
import type { Tooltips } from "../../tooltip/index.js";
import { dataUrlOf, ItemPictures } from "../../tooltip/pictures.js";
import { remember } from "../../util/remember.js";
import type { InGame } from "./in-game.js";

/** No page has room for more. */
const MOST_BYTES = 3_000_000;

/** The item pictures of one page. Each is kept once, in a style rule, however many cards show it. */
export class PagePictures {
  private readonly readers = new Map<Tooltips, ItemPictures>();
  private readonly rules = new Map<string, string>();
  private bytes = 0;
  private skipped = 0;

  /** "" where the row has no picture. */
  html(game: InGame | undefined, index: number): string {
    const row = game?.gameRow(index);
    if (!game || !row) return "";
    if (this.bytes > MOST_BYTES) return this.skip();
    const picture = remember(this.readers, game.data, () => new ItemPictures(game.data)).ofRow(row);
    if (!picture) return "";
    if (!this.rules.has(picture.id)) {
      const url = dataUrlOf(picture);
      this.rules.set(picture.id, `.picture-${picture.id}{display:block;background-image:url(${url})}`);
      this.bytes += url.length;
    }
    return `<div class="picture picture-${picture.id}"></div>`;
  }

  /** The first pictures, as far as they fit. */
  styleWithin(bytes: number): string {
    let room = bytes;
    const fitting = [...this.rules.values()].filter(({ length }) => (room -= length) >= 0);
    this.skipped += this.rules.size - fitting.length;
    return fitting.join("\n");
  }

  get notices(): string[] {
    const full = `To keep the page small, the last ${countOf(this.skipped, "item")} went without a picture.`;
    return [
      ...new Set([...this.readers.values()].flatMap(({ notices }) => notices)),
      ...(this.skipped > 0 ? [full] : []),
    ];
  }

  private skip(): string {
    this.skipped++;
    return "";
  }
}
