// How the game stores each number, from the loaders of the legacy game as D2MOO has them. Any other column has 32 bits.

export interface Width {
  bits: 8 | 16 | 32;
  /** Where it is not known, a number may be read either way. */
  sign?: "signed" | "unsigned";
  /** A number that does not fit, but which the game's own tables use for "never mind". */
  idiom?: number;
}

export const WIDTHS = {
  byte: { bits: 8 },
  signedByte: { bits: 8, sign: "signed" },
  unsignedByte: { bits: 8, sign: "unsigned" },
  rarity: { bits: 8, sign: "unsigned", idiom: 999 },
  word: { bits: 16 },
  signedWord: { bits: 16, sign: "signed" },
  dword: { bits: 32 },
} as const satisfies Record<string, Width>;

const VENDORS = "charsi|gheed|akara|fara|lysander|drognan|hralti|hratli|alkor|ormus|elzix|asheara|cain|halbu|jamella";
const BY_DIFFICULTY = "{|(n)|(h)}";

/** Table names, then a width, to a list of column patterns (see `expand`). */
export const COLUMN_WIDTHS: Record<string, Partial<Record<keyof typeof WIDTHS, string>>> = {
  "armor, misc, weapons": {
    unsignedByte: "{|2hand}{min|max}dam, {min|max}misdam, level, levelreq, durability",
    rarity: "rarity",
    byte: `gemapplytype, magic lvl, block, absorbs, rangeadder, invwidth, invheight, component, rarm, larm, torso, legs,
      rspad, lspad, dropsfxframe, quest, transtbl, lightradius, belt, spellicon, durwarning, qntwarning, gemsockets,
      spelldesc, tmog{min|max}, transform, invtrans,
      {${VENDORS}|malah|larzuk|drehya|anya}{min|max|magicmin|magicmax|magiclvl}`,
    word: "reqstr, reqdex",
    signedWord: "strbonus, dexbonus",
  },
  "automagic, magicprefix, magicsuffix": { byte: "levelreq, classlevelreq, frequency", word: "version" },
  automap: { byte: "style, startsequence, endsequence" },
  books: { byte: "spellicon" },
  charstats: {
    byte: `str, dex, vit, int, stamina, hpadd, percent{str|dex|vit|int}, manaregen, {walk|run}velocity, rundrain,
      {life|stamina|mana}perlevel, {life|stamina}pervitality, manapermagic, blockfactor, statperlevel, item{1-10}count`,
  },
  cubemain: {
    byte: "enabled, ladder, min diff, op, numinputs, {|b |c }{lvl|plvl|ilvl}, {|b |c }mod {1-5} chance",
    word: "{|b |c }mod {1-5} param",
    signedWord: "{|b |c }mod {1-5} {min|max}",
  },
  gems: { byte: "transform, nummods" },
  hireling: { byte: "level{1-6}, lvlperlvl{1-6}", word: "version" },
  inventory: {
    byte: "grid{x|y}, {gridbox|rarm|torso|larm|head|neck|rhand|lhand|belt|feet|gloves}{width|height}",
  },
  itemstatcost: {
    byte: `send bits, send param bits, valshift, {|1.09-}save bits, encode, csvbits, csvparam, descfunc, descval,
      dgrpfunc, dgrpval, op, op param`,
    word: "itemeventfunc{1-2}, descpriority, dgrp",
  },
  itemtypes: { byte: "maxsock{1|25|40}, rarity, costformula, varinvgfx" },
  levels: {
    byte: `id, pal, act, teleport, monu{min|max}${BY_DIFFICULTY}, monspcwalk, objprb{0-7}, quest, nummon, waypoint,
      intensity, red, green, blue`,
    word: `monlvl{1-3}{|ex}, monlvl{|ex}${BY_DIFFICULTY}, cpct{1-4}, camt{1-4}`,
  },
  lvltypes: { byte: "act" },
  missiles: {
    byte: `hitclass, knockback, cltsrctown, srcdamage, srcmissdmg, vel, vellev, maxvel, holy, light, flicker, red, green,
      blue, initsteps, activate, loopanim, animlen, substart, substop, collidetype, nextdelay, size, trans, qty, hitshift,
      numdirections, animspeed`,
    word: "p{clt|srv}{do|hit}func, psrvdmgfunc, resultflags, range, levrange, animrate, {x|y|z}offset, accel",
  },
  monequip: { byte: "oninit, mod{1-3}", word: "level" },
  monpreset: { byte: "act" },
  monprop: { byte: "chance{1-6}{| (n)| (h)}" },
  monseq: { byte: "frame, dir, event" },
  monstats: {
    byte: `translvl, spawn{x|y}, party{min|max}, rarity, {min|max}grp, sparsepopulate, align, tcquestid, tcquestcp, threat,
      {aidel|aidist|drain|toblock}${BY_DIFFICULTY}, crit, el{1-3}pct${BY_DIFFICULTY}, sk{1-8}lvl, splenddeath`,
    signedByte: `coldeffect${BY_DIFFICULTY}`,
    word: `velocity, run, aip{1-8}${BY_DIFFICULTY}, {level|minhp|maxhp|ac|exp}${BY_DIFFICULTY},
      {a1|a2|s1}{th|mind|maxd}${BY_DIFFICULTY}, el{1-3}{mind|maxd|dur}${BY_DIFFICULTY}`,
    signedWord: `res{dm|ma|fi|li|co|po}${BY_DIFFICULTY}`,
  },
  monstats2: {
    byte: `{|overlay|pix}height, size{x|y}, spawncol, meleerng, hitclass, totalpieces,
      d{dt|nu|wl|gh|a1|a2|bl|sc|s1|s2|s3|s4|dd|kb|sq|rn}, restore, localblood, bleed, light{|-r|-g|-b},
      utrans${BY_DIFFICULTY}, inferno{len|anim|rollback}`,
    word: "ht{top|left|width|height}",
  },
  monumod: { byte: "fpick", word: "{c|u}pick{| (n)| (h)}" },
  objects: {
    byte: `spawnmax, trapprob, lit{0-7}, start{0-7}, orderflag{0-7}, orientation, trans, totalpieces, {x|y}space, red,
      green, blue, subclass, operaterange, shrinefunction, act, gore, ntgt{f|b}{x|y}, damage,
      {operate|populate|client|init}fn, drawunder`,
    word: "framedelta{0-7}",
  },
  objgroup: { byte: "density{0-7}, prob{0-7}, shrines, wells" },
  overlay: { byte: "predraw, dir, trans, red, green, blue, numdirections, localblood" },
  pettype: { byte: "icontype", word: "group, basemax" },
  properties: { byte: "set{1-7}, func{1-7}", word: "val{1-7}" },
  qualityitems: { byte: "nummods" },
  runes: { byte: "complete, server" },
  setitems: { byte: "dropsfxframe, add func", word: "lvl, lvl req" },
  shrines: { byte: "code, reset time in minutes, rarity, effectclass" },
  skilldesc: {
    byte: "skill{page|row|column}, listrow, listpool, iconcel, descline{1-6}, dsc2line{1-4}, dsc3line{1-7}",
    word: "descdam, descatt",
  },
  skills: {
    byte: `prgdam, seqnum, seqinput, weapsel, itemtarget, lineofsight, attackrank, selectproc, hitshift, srcdam, restrict,
      aitype`,
    word: `{srv|clt}{st|do}func, {srv|clt}prgfunc{1-3}, auraeventfunc{1-3}, {auratgt|passive}eventfunc, maxlvl,
      resultflags, item{|clt}effect, req{level|str|dex|int|vit}, startmana, minmana, manashift, mana, aibonus`,
    signedWord: "lvlmana",
  },
  states: {
    byte: "colorpri, colorshift, light-{r|g|b}, gfxtype",
    word: "group, setfunc, remfunc, gfxclass, clteventfunc, {clt|srv}activefunc",
  },
  superuniques: { byte: `eclass, utrans${BY_DIFFICULTY}` },
  treasureclassex: { word: "group, level, unique, set, rare, magic" },
  uniqueitems: { byte: "dropsfxframe", word: "rarity, lvl, lvl req" },
};

/** Of the numbers within a cell of cubemain.txt or treasureclassex.txt. */
export const QUALIFIER_WIDTHS: Record<string, Width> = {
  qty: WIDTHS.unsignedByte,
  ...Object.fromEntries("pre suf mul cu cs cr cm ce cg ma mg".split(" ").map((name) => [name, WIDTHS.word])),
};

/** The tables whose numbers are known to wrap round in Resurrected too. */
export const NARROW_IN_RESURRECTED: readonly string[] = ["armor", "misc", "weapons"];

export const rangeOf = ({ bits, sign }: Width): [min: number, max: number] => [
  sign === "unsigned" ? 0 : -(2 ** (bits - 1)),
  2 ** (sign === "signed" ? bits - 1 : bits) - 1,
];

/** What is left of a number once it is stored. */
export function storedAs(number: number, width: Width): number {
  const [min, max] = rangeOf(width);
  if (number >= min && number <= max) return number;
  const isSigned = width.sign === "signed" || width.bits === 32;
  return Number((isSigned ? BigInt.asIntN : BigInt.asUintN)(width.bits, BigInt(number)));
}
