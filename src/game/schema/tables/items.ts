import type { TableDefinitions } from "../kinds.js";

export const ITEM_TABLES: TableDefinitions = {
  "armor, misc, weapons": {
    always: {
      "gameMode!": "version",
      "string!": "namestr",
      itemType: "type, type2",
      sound: "dropsound, usesound",
      missileNumber: "missiletype",
      gemNumber: "gemoffset",
      itemOrNone: "nightmareupgrade, hellupgrade",
      "0..": "cost, gamble cost",
      "0..16": "component",
      "1..": "invwidth, invheight",
      "0..8": "transtbl, invtrans",
      "0..37": "quest",
      flag: `compactsave, spawnable, nodurability, hasinv, useable, stackable, unique, transparent, skipname,
        nameable`,
      plain: `name, rarity, speed, level, levelreq, code, alternategfx, gemsockets, gemapplytype, flippyfile,
        invfile, uniqueinvfile, {min|max}stack, dropsfxframe, lightradius, belt, durwarning, qntwarning,
        {min|max}dam, bitfield1,
        {charsi|gheed|akara|fara|lysander|drognan|alkor|ormus|elzix|asheara|cain|halbu|jamella|larzuk|malah}{min|max|magicmin|magicmax|magiclvl},
        transform`,
    },
    legacy: {
      plain: "hralti{min|max|magicmin|magicmax}, drehya{min|max|magicmin|magicmax|magiclvl}, source art, game art",
    },
    resurrected: {
      flag: "showlevel",
      plain: "hratli{min|max|magicmin|magicmax}, anya{min|max|magicmin|magicmax|magiclvl}, diablocloneweight",
    },
    since3: { itemFormula: "dropconditioncalc", itemCategory: "uicatoverride" },
    optional: { flag: "worldevent" },
  },
  "armor, weapons": {
    always: {
      autoAffixGroup: "auto prefix",
      itemOrNone: "normcode, ubercode, ultracode",
      plain: "reqstr, durability, magic lvl, setinvfile, strbonus, dexbonus, hratlimagiclvl",
    },
    legacy: { plain: "openbetagfx, quivered" },
    resurrected: { itemOrNone: "tmogtype", flag: "transmogrify", plain: "tmog{min|max}" },
  },
  armor: {
    always: { "0..75": "block", "0..2": "rarm, larm, torso, legs, rspad, lspad", plain: "{min|max}ac" },
    legacy: { plain: "absorbs, spelloffset, throwable" },
    resurrected: { flag: "questdiffcheck, permstoreitem", plain: "reqdex, spawnstack" },
  },
  misc: {
    always: {
      itemOrNone: "tmogtype, bettergem",
      state: "state, cstate{1-2}",
      itemFormula: "len, calc{1-3}, spelldesccalc",
      stat: "stat{1-3}",
      string: "spelldescstr",
      "0..4": "spelldesc",
      flag: "transmogrify, autobelt, questdiffcheck, permstoreitem, multibuy",
      plain: "tmog{min|max}, spawnstack, spellicon",
    },
    legacy: { plain: "szflavortext, special, throwable, hraltimagiclvl" },
    resurrected: { string: "spelldescstr2", "0..12": "spelldesccolor", plain: "reqstr, reqdex, hratlimagiclvl" },
    since3: { itemFormula: "usageconditioncalc", "-1..15": "pspell", flag: "eventitem, advancedstashstackable" },
    before3: { "-1..14": "pspell" },
  },
  weapons: {
    always: {
      hitClass: "hit class",
      flag: "1or2handed, 2handed, questdiffcheck, permstoreitem",
      plain: "2hand{min|max}dam, {min|max}misdam, rangeadder, reqdex, wclass, 2handedwclass, spawnstack",
    },
    legacy: { plain: "special" },
  },
  itemtypes: {
    always: {
      itemType: "equiv{1-2}, shoots, quiver",
      bodyLocation: "bodyloc{1-2}",
      playerClass: "staffmods, class",
      storePage: "storepage",
      flag: "repair, body, throwable, reload, reequip, autostack, magic, rare, normal, beltable, treasureclass",
      plain: "itemtype, code, rarity, varinvgfx, invgfx{1-6}",
    },
    legacy: { plain: "charm, gem, maxsock{1|25|40}, costformula" },
    resurrected: { plain: "maxsockets{1-3}, maxsocketslevelthreshold{1-2}" },
    since3: { itemCategory: "uicategory", runewordCategory: "runewordcategory{1-2}", flag: "restricted" },
  },
  itemratio: {
    always: {
      "gameMode!": "version",
      "1..!": `uniquedivisor, uniquemin, raredivisor, raremin, setdivisor, setmin, magicdivisor, magicmin,
        hiqualitydivisor, normaldivisor`,
      flag: "uber, class specific",
      plain: "function, unique, rare, set, magic, hiquality, normal",
    },
  },
  itemuicategories: {
    since3: { itemCategory: "parentcategory", plain: "name, isequipment, qualityfilter, numcolumns" },
  },
  gamble: { always: { item: "code", plain: "name" } },
  books: {
    always: {
      item: "scrollspellcode, bookspellcode",
      skill: "scrollskill, bookskill",
      plain: "name, spellicon, basecost, costpercharge",
    },
    legacy: { plain: "namco, completed" },
    since3: { "-1..15": "pspell" },
    before3: { "-1..14": "pspell" },
  },
  belts: {
    always: { plain: "name, numboxes, box{1-16}{left|right|top|bottom}" },
    legacy: { plain: "boxwidth, boxheight" },
    resurrected: { itemType: "defaultitemtypecol{1-4}", item: "defaultitemcodecol{1-4}" },
  },
  inventory: {
    always: {
      "-1..!": "grid{x|y}",
      plain: `class, {inv|grid}{left|right|top|bottom}, gridboxwidth, gridboxheight,
        {rarm|torso|larm|head|neck|rhand|lhand|belt|feet|gloves}{left|right|top|bottom|width|height}`,
    },
  },
  storepage: { always: { plain: "store page, code" } },
  bodylocs: { always: { plain: "body location, code" } },
  colors: { always: { plain: "transform color, code" } },
  hitclass: { always: { plain: "hit class, code" } },
  npc: {
    always: {
      "monster!": "npc",
      "0..2048": "buy mult, sell mult, questbuymult {a|b|c}, questsellmult {a|b|c}, questrepmult {a|b|c}",
      "0..41": "questflag {a|b|c}",
      plain: "rep mult, max buy{| (n)| (h)}",
    },
  },
  cubemain: {
    always: {
      "gameMode!": "version",
      playerClass: "class",
      property: "{|b |c }mod {1-5}",
      plain: `description, enabled, min diff, op, param, value, numinputs, input {1-7}, output, {|b |c }lvl,
        {|b |c }plvl, {|b |c }ilvl, {|b |c }mod {1-5} {chance|param|min|max}, output {b|c}`,
    },
    legacy: { plain: "ladder" },
    resurrected: { plain: "firstladderseason, lastladderseason" },
  },
  cubemod: { always: { plain: "cube modifier type, code" } },
  treasureclassex: {
    always: {
      "0..125": "level",
      "..7?": "picks",
      "0..1024": "unique, set, rare, magic",
      plain: "treasure class, group, nodrop, item{1-10}, prob{1-10}",
    },
    legacy: { plain: "sumitems, totalprob, dropchance, term" },
    resurrected: { plain: "firstladderseason, lastladderseason, noalwaysspawn" },
    since3: { itemFormula: "conditioncalc", plain: "questflag, questflagex" },
  },
};
