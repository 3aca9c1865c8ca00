import { expect, test } from "vitest";
import { GameText } from "../../src/mod/strings/text.js";
import { stringsJson, stringsTbl, modOf } from "./mods.js";

const NAMES = "data/local/lng/strings/names.json";

const filesOf = (files, fallback) => modOf(files, fallback).workspace;

test("gives the chosen language, and English where there is no translation", () => {
  const strings = { oar: { enUS: "Oar", deDE: "[ns]Ruder" }, net: { enUS: "Net", deDE: "" } };
  const text = new GameText(filesOf({ [NAMES]: stringsJson(strings) }), "de-de");
  expect([text.get("oar"), text.get("net"), text.findById(0)]).toEqual(["Ruder", "Net", "Ruder"]);
  expect(text.languages).toEqual(["enUS", "deDE"]);
});

test("picks one form of an adjective, and leaves other brackets alone", () => {
  const strings = { wet: "[fs]nasse[ms]nasser[pl]nasse", tier: "Oar [E]" };
  const text = new GameText(filesOf({ [NAMES]: stringsJson(strings) }));
  expect([text.get("wet"), text.get("tier")]).toEqual(["nasser", "Oar [E]"]);
});

test("the mod's strings beat the fallback's, and a missing key is shown and counted once", () => {
  const fallback = { "data/local/lng/strings/other.json": stringsJson({ oar: "Old oar", net: "Net" }) };
  const text = new GameText(filesOf({ [NAMES]: stringsJson({ oar: "New oar" }) }, fallback));
  expect(["oar", "net", "gone", "gone", ""].map((key) => text.get(key))).toEqual([
    "New oar",
    "Net",
    "gone",
    "gone",
    "",
  ]);
  expect([...text.missing]).toEqual(["gone"]);
});

test("reads .tbl files in the game's order, by the language of their folder", () => {
  const workspace = filesOf({
    "data/local/lng/eng/string.tbl": stringsTbl({ oar: "Old oar", net: "Net" }),
    "data/local/lng/eng/patchstring.tbl": stringsTbl({ oar: "New oar" }),
    "data/local/lng/FRA/string.tbl": stringsTbl({ net: "Épuisette" }),
  });
  const [english, french] = [new GameText(workspace), new GameText(workspace, "fra")];
  expect([english.get("oar"), english.findById(1), english.findById(10000)]).toEqual(["New oar", "Net", "New oar"]);
  expect([french.language, french.get("net"), french.get("oar")]).toEqual(["frFR", "Épuisette", "New oar"]);
});

test("passes over a broken file and says why", () => {
  const text = new GameText(filesOf({ [NAMES]: "[{" }));
  expect(text.get("oar")).toBe("oar");
  expect(text.unreadable[0].message).toContain("names.json:1");
});
