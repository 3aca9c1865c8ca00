import fc from "fast-check";
import { decode } from "fast-png";
import { expect, test } from "vitest";
import { GameTables } from "../../src/tooltip/game-tables.js";
import { ItemPictures } from "../../src/tooltip/pictures.js";
import { tsv } from "../support/sandbox.js";
import { modOf } from "./mods.js";
import { dc6, dot, PALETTE, sprite } from "./picture-files.js";

const SPRITES = "data/hd/global/ui/items";
const CAP = `${SPRITES}/armor/helm/cap.sprite`;
const CAP_DC6 = "data/global/items/invcap.DC6";
const WITH_PALETTE = { "data/global/palette/ACT1/pal.dat": PALETTE };
const MOD = {
  armor: tsv(
    "name|code|normcode|ubercode|invfile|uniqueinvfile",
    "Cap|cap|cap|hat|invcap|invcapu",
    "Hat|hat|cap|hat|invcap",
  ),
  misc: tsv("name|code|type|invfile", "Ring|rin|ring|invrin"),
  itemtypes: tsv("Code|VarInvGfx|InvGfx1|InvGfx2", "ring|2|invrin1|invrin2"),
  uniqueitems: tsv("index|code|invfile", "Old Cap|cap", "Old Hat|hat|invown", "Plain|cap"),
  "data/hd/items/items.json": JSON.stringify([{ cap: { asset: "Helm/Cap" } }, { rin: { asset: "ring/ring" } }]),
  "data/hd/items/uniques.json": JSON.stringify(
    ["old_cap", "old_hat"].map((key) => ({ [key]: { normal: "helm/low", uber: "helm/high" } })),
  ),
};

function open(files, fallback) {
  const data = new GameTables(modOf({ ...MOD, ...files }, fallback && { misc: MOD.misc, ...fallback }));
  const pictures = new ItemPictures(data);
  return { pictures, uniques: () => data.mod.numbered("uniqueitems").map((row) => redOf(pictures.ofRow(row))) };
}
const pixelsOf = (picture) => [...decode(picture.png).data];
const redOf = (picture) => picture && pixelsOf(picture)[0];

test.each(["SpA1", "SPa1"])("a %s sprite gives the pixels of its first frame", (signature) => {
  const rows = [0, 10].map((row) => [0, 1, 2, 3].map((x) => [row + x, 2, 3, 128]));
  const picture = open({ [CAP]: sprite(rows, { signature, frames: 2 }) }).pictures.ofItem("cap");
  expect(picture).toMatchObject({ width: 2, height: 2 });
  expect(pixelsOf(picture)).toEqual([0, 1, 10, 11].flatMap((red) => [red, 2, 3, 128]));
});

test("a unique item has the sprite for its tier, or else its base's; the mod's hides the fallback's", () => {
  const [low, high] = ["low", "high"].map((name) => `${SPRITES}/armor/helm/${name}.sprite`);
  expect(open({ [low]: dot(1), [high]: dot(2) }, { [low]: dot(9), [CAP]: dot(3) }).uniques()).toEqual([1, 2, 3]);
  expect(open({ [CAP]: dot(3) }).uniques()).toEqual([undefined, undefined, 3]);
});

test("a ring has the look that is asked for", () => {
  const { pictures } = open({
    [`${SPRITES}/misc/ring/ring1.lowend.sprite`]: dot(1),
    "data/global/items/invrin2.dc6": dc6(1, 1, [1, 2]),
    ...WITH_PALETTE,
  });
  expect([0, 1].map((variant) => redOf(pictures.ofItem("rin", { variant })))).toEqual([1, 2]);
});

test("a .dc6 is drawn from the bottom, in the fallback's palette", () => {
  const runs = [0x81, 1, 7, 0x80, 2, 8, 9, 0x80];
  const drawn = (isTopDown) =>
    pixelsOf(open({ [CAP_DC6]: dc6(2, 2, runs, isTopDown) }, WITH_PALETTE).pictures.ofItem("cap"));
  const [first, second] = [
    [0, 0, 0, 0, 7, 100, 200, 255],
    [8, 100, 200, 255, 9, 100, 200, 255],
  ];
  expect(drawn(false)).toEqual([...second, ...first]);
  expect(drawn(true)).toEqual([...first, ...second]);
});

test("a unique item's own .dc6 goes before its base's", () => {
  const files = ["invcapu", "invown", "invcap"].map((name, red) => [
    `data/global/items/${name}.dc6`,
    dc6(1, 1, [1, red]),
  ]);
  expect(open(Object.fromEntries(files), WITH_PALETTE).uniques()).toEqual([0, 1, 0]);
});

test("says when a .dc6 has no palette", () => {
  const { pictures } = open({ [CAP_DC6]: dc6(1, 1, [1, 7]) });
  expect(pictures.ofItem("cap")).toBeUndefined();
  expect(pictures.notices).toEqual([expect.stringContaining("pal.dat")]);
});

test.each([
  [CAP, "", "not a .sprite"],
  [CAP, dot(1).subarray(0, 43), "cut short"],
  [CAP, dot(1).subarray(0, 12), "cut short"],
  [CAP, sprite([[[1, 2, 3, 4]]], { version: 61 }), "version 61"],
  [CAP, sprite([[]]), "0 by 1"],
  [CAP_DC6, dc6(60_000, 60_000, []), "60000 by 60000"],
  [CAP_DC6, dc6(1, 1, [2, 7, 7]), "do not fit"],
  [CAP_DC6, dc6(1, 1, [1, 7]).subarray(0, 61), "cut short"],
])("a damaged %s is skipped, and counted once (%#)", (path, bytes, reason) => {
  const { pictures } = open({ [path]: bytes, ...WITH_PALETTE });
  expect([pictures.ofItem("cap"), pictures.ofItem("cap")]).toEqual([undefined, undefined]);
  expect(pictures.notices).toEqual([expect.stringMatching(`^Skipped 1 damaged picture.*${path}.*${reason}`)]);
});

test("a file with any byte changed is either drawn or counted", () => {
  const files = fc.constantFrom([CAP, dot(1)], [CAP_DC6, dc6(2, 2, [0x81, 1, 7, 0x80, 2, 8, 9, 0x80])]);
  const property = fc.property(files, fc.nat(), fc.nat(255), ([path, whole], at, value) => {
    const { pictures } = open({ [path]: Uint8Array.from(whole).with(at % whole.length, value), ...WITH_PALETTE });
    expect(Number(pictures.ofItem("cap") !== undefined) + pictures.damaged.length).toBe(1);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
