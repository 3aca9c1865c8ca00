// An invented mod for moving items. Its items have the game's codes, so that the independent reader knows them too.
import { dot } from "../site/picture-files.js";
import { tsv } from "../support/sandbox.js";
import { EXCEL, modFiles, modsOf } from "./mod.js";

const COLUMNS =
  "name|code|type|invwidth|invheight|stackable|maxstack|belt|reqstr|levelreq|2handed|1or2handed|AdvancedStashStackable";

const TABLES = {
  itemtypes: [
    "ItemType|Code|Equiv1|BodyLoc1|BodyLoc2|Shoots|Quiver|Beltable|Class",
    ...["Hat|helm|armo|head|head", "Belt|belt|armo|belt|belt", "Lid|shie|armo|rarm|larm", "Ring|ring||rrin|lrin"],
    ...["Blade|swor|weap|rarm|larm", "Bow|bow|weap|rarm|larm|bowq", "Quiver|bowq||rarm|larm||bow"],
    ...["Red|hpot|poti|||||1", "Blue|mpot|poti|||||1", "Charm|scha|char", "Skull|head|armo|rarm|larm||||nec"],
  ],
  armor: [
    COLUMNS,
    ...["Felt Hat|cap|helm|2|2", "Iron Pot|hlm|helm|2|2||||30", "Old Crown|crn|helm|2|2|||||41", "Lid|buc|shie|2|2"],
    ...["Cord|lbl|belt|2|1|||1", "Girth|hbl|belt|2|1|||3", "Skull|ne1|head|2|2"],
  ],
  weapons: [COLUMNS, "Knife|ssd|swor|1|3", "Oar|2hs|swor|1|4||||||1|1", "Twig Bow|sbw|bow|2|3||||||1"],
  misc: [
    COLUMNS,
    ...[
      "Tea|hp1|hpot|1|1",
      "Ink|mp1|mpot|1|1",
      "Pins|key|key|1|1|1|12",
      "Sticks|aqv|bowq|1|3|1|350",
      "Hoop|rin|ring|1|1",
    ],
    ...[
      "Crate|box|ques|2|2",
      "Pebble|cm1|scha|1|1",
      "Oak Rune|r01|rune|1|1||||||||1",
      "Ash Rune|r02|rune|1|1||||||||1",
    ],
  ],
  belts: ["name|numboxes", "belt|12", "sash|8", "default|4", "girdle|16"],
  bodylocs: [
    "Body Location|Code",
    "None",
    ..."head neck tors rarm larm rrin lrin belt feet glov".split(" ").map((code) => `${code}|${code}`),
  ],
  inventory: ["class|gridX|gridY", "Sorceress|8|4", "Big Bank Page 1|7|5", "Transmogrify Box Page 1|3|4"],
  charstats: [
    "class|TwoHandedOffHandRestrictItemType",
    "Amazon",
    "Sorceress",
    "Necromancer|head",
    "Paladin",
    "Barbarian",
  ],
  sets: ["index|name|PCode2a|PMin2a|PMax2a", "Cook|Cook's Kit|str|5|5"],
  setitems: ["index|set|item", "Cook's Hoop|Cook|rin", "Cook's Lid|Cook|buc", "Cook's Cap|Cook|cap"],
};

export const GEAR_FILES = {
  ...modFiles(),
  ...Object.fromEntries(Object.entries(TABLES).map(([name, lines]) => [`${EXCEL}${name}.txt`, tsv(...lines)])),
};
export const GEAR = modsOf(GEAR_FILES);

export const hatPicture = (code) => ({
  "data/hd/items/items.json": JSON.stringify([{ [code]: { asset: "helm/hat" } }]),
  "data/hd/global/ui/items/armor/helm/hat.sprite": dot(200),
});

let lastId = 0;
const full = (code, more) => ({ code, id: ++lastId, ...more });
export const armor = (code, more = {}) => full(code, { defense: 5, durability: [7, 20], ...more });
export const weapon = (code, more = {}) => full(code, { durability: [7, 20], ...more });
export const stack = (code, quantity, more = {}) => full(code, { quantity, ...more });
export const trinket = full;
export const worn = (slot) => ({ mode: 1, slot, x: slot, page: 0 });
export const belted = (x) => ({ mode: 2, x, page: 0 });

/** Something in every place. The first item's id in an arrangement is 0, and so on. */
export const KIT = [
  armor("cap", worn(1)),
  armor("lbl", worn(8)),
  weapon("ssd", worn(4)),
  { code: "hp1", ...belted(0) },
  { code: "hp1", x: 7 },
  { code: "mp1", x: 7, y: 1 },
  stack("key", 9, { x: 6 }),
  stack("key", 7, { x: 6, y: 1, slot: 9 }),
  trinket("box", { x: 0, y: 2 }),
  armor("buc", { x: 2, y: 2, sockets: 1, socketed: [{ code: "r01" }] }),
  weapon("sbw", { page: 5 }),
  stack("aqv", 300, { page: 5, x: 2 }),
  stack("aqv", 100, { page: 4 }),
  armor("hbl", { page: 5, x: 3 }),
  armor("hlm", { page: 5, x: 3, y: 1 }),
  trinket("rin", { page: 4, x: 1 }),
];
