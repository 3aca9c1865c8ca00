import type { TableDefinitions } from "../facts.js";

export const WORLD_TABLES: TableDefinitions = {
  actinfo: {
    resurrected: {
      levelName: "town, start, classlevelrangestart, classlevelrangeend, waypoint{1-9}",
      number: `act, maxnpcitemlevel, wanderingnpcstart, wanderingnpcrange, wanderingmonsterpopulatechance,
        wanderingmonsterregiontotal, wanderingpopulaterandomchance`,
      plain: "commonactcof",
    },
  },
  automap: {
    always: { number: "style, startsequence, endsequence, cel{1-4}", plain: "levelname, tilename" },
    legacy: { plain: "type{1|2|4}" },
  },
  difficultylevels: {
    always: {
      number: `resistpenalty, deathexppenalty, monsterskillbonus, monsterfreezedivisor, monstercolddivisor,
        aicursedivisor, lifestealdivisor, manastealdivisor, uniquedamagebonus, championdamagebonus,
        monstercedamagepercent, staticfieldmin, gamblerare, gambleset, gambleunique, gambleuber, gambleultra`,
      plain: "name",
    },
    legacy: {
      "number?": `ubercodeoddsnormal, ubercodeoddsgood, ultracodeoddsnormal, ultracodeoddsgood,
        hireablebossdamagepercent`,
    },
    resurrected: {
      number: `resistpenaltynonexpansion, playerdamagepercentvsplayer, playerdamagepercentvsmercenary,
        playerdamagepercentvsprimeevil, playerhitreactbuffervsplayer, playerhitreactbuffervsmonster,
        mercenarydamagepercentvsplayer, mercenarydamagepercentvsmercenary, mercenarydamagepercentvsboss,
        mercenarymaxstunlength, primeevildamagepercentvsplayer, primeevildamagepercentvsmercenary,
        primeevildamagepercentvspet, petdamagepercentvsplayer, monsterfireenchantexplosiondamagepercent`,
    },
    since3: { number: "resistfloor" },
  },
  levels: {
    always: {
      levelId: "depend",
      passage: "vis{0-7}",
      levelTypeNumber: "leveltype",
      monster: "{|n|u}mon{1-10}, cmon{1-4}",
      soundEnvironment: "soundenv",
      string: "levelname, levelwarp",
      objectGroupNumber: "objgrp{0-7}",
      "0..4": "act",
      "0..41?": "questflag, questflagex, quest",
      "0..2?": "teleport",
      "0..3?": "drlgtype",
      "-1..13?": "subtype",
      "-1..4?": "subtheme",
      "0..255": "intensity, red, green, blue",
      "0..13?": "nummon",
      "0..100?": "cpct{1-4}, objprb{0-7}",
      flag: `rain, mud, noper, losdraw, floorfilter, blankscreen, drawedges, portal, position, savemonsters,
        monwndr, rangedspawn`,
      number: `id, pal, layer, size{x|y}{|(n)|(h)}, offset{x|y}, subwaypoint, subshrine, vis{0-7}, warp{0-7},
        warpdist, monden{|(n)|(h)}, monu{min|max}{|(n)|(h)}, monspcwalk, camt{1-4}, themes, waypoint`,
      plain: "name",
      required: "levelname, levelwarp",
    },
    legacy: { number: "monlvl{1-3}{|ex}", "number?": "isinside, beta", plain: "entryfile" },
    resurrected: { monster: "{|n|u}mon{11-25}", string: "levelentry", number: "monlvl{|(n)|(h)}, monlvlex{|(n)|(h)}" },
    since3: { levelGroup: "levelgroup", flag: "preventtownportal", number: "completiontotalroomsoverride" },
    only26: { levelGroupName: "levelgroup" },
  },
  levelgroups: {
    since3: {
      levelGroup: "parentlevelgroupid",
      string: "namestring",
      number: "completethreshold, effect",
      plain: "levelgroupid",
    },
    only26: { number: "id", plain: "name, groupname" },
  },
  lvlmaze: {
    always: { levelId: "level", "0..1000?": "merge", number: "rooms{|(n)|(h)}, size{x|y}", plain: "name" },
    legacy: { "number?": "beta" },
  },
  lvlprest: {
    always: {
      levelId: "levelid",
      flag: "populate, logicals, outdoors, animate, killedge, fillblanks, automap, scan",
      number: "def, size{x|y}, pops, poppad, files, dt1mask",
      plain: "name, file{1-6}",
    },
    legacy: { "number?": "beta, expansion" },
  },
  lvlsub: {
    always: {
      flag: "checkall",
      number: "type, bordtype, gridsize, dt1mask, prob{0-4}, trials{0-4}, max{0-4}",
      plain: "name, file",
    },
    legacy: { "number?": "expansion, beta" },
  },
  lvltypes: {
    always: { "0..5?": "act", number: "id", plain: "name, file {1-32}" },
    legacy: { "number?": "beta, expansion" },
  },
  lvlwarp: {
    always: {
      flag: "litversion",
      number: "id, select{x|y}, selectd{x|y}, exitwalk{x|y}, offset{x|y}, tiles",
      plain: "name, direction",
    },
    legacy: { "number?": "beta" },
    resurrected: { flag: "nointeract", number: "uniqueid" },
  },
  objects: {
    always: {
      string: "name",
      "0..": "size{x|y}",
      "0..3?": "orientation",
      "0..2?": "orderflag{0-7}",
      flag: `selectable{0-7}, cycleanim{0-7}, blockslight{0-7}, hascollision{0-7}, isattackable0, enveffect, isdoor,
        blocksvis, preoperate, mode{0-7}, draw, hd, tr, lg, ra, la, rh, lh, sh, s{1-8}, monsterok, restore,
        lockable, sync, overlay, collisionsubst, restorevirgins, blockmissile, openwarp`,
      number: `framecnt{0-7}, framedelta{0-7}, lit{0-7}, start{0-7}, yoffset, xoffset, red, green, blue,
        totalpieces, subclass, xspace, yspace, nameoffset, shrinefunction, parm{0-4}, gore, damage,
        {left|top|width|height}, operatefn, populatefn, initfn, clientfn, drawunder, automap`,
      plain: "token",
      required: "name",
    },
    legacy: {
      "number?": "id, spawnmax, trapprob, ntgtf{x|y}, ntgtb{x|y}, trans, operaterange, parm{5-7}, act, flicker, beta",
      plain: "description - not loaded",
    },
    resurrected: { plain: "class" },
  },
  objgroup: {
    always: { objectNumber: "id{0-7}", "0..128?": "density{0-7}", "0..100?": "prob{0-7}", plain: "groupname" },
    legacy: { "number?": "offset, shrines, wells" },
  },
  objpreset: { resurrected: { object: "objectclass", "1..5": "act", number: "index", required: "objectclass" } },
  objtype: { legacy: { "number?": "beta" } },
  shrines: {
    always: {
      "0..22?": "code",
      number: "arg{0-1}, duration in frames, reset time in minutes, rarity, effectclass, levelmin",
    },
    legacy: { plain: "effect, shrine type, shrine name, view name, niftyphrase" },
    resurrected: { string: "stringname, stringphrase", plain: "name", required: "stringname, stringphrase" },
  },
  soundenviron: {
    always: { flag: "indoors", number: "index, event delay, material {1-2}", plain: "handle" },
    legacy: {
      soundNumber: "song, day ambience, night ambience, day event, night event",
      number: `eax environ, eax env size, eax env diff, eax room vol, eax room hf, eax decay time, eax decay hf,
        eax reflect, eax reflect delay, eax reverb, eax rev delay, eax room roll, eax air absorb`,
    },
    resurrected: {
      sound: `song, day ambience, hd day ambience, night ambience, hd night ambience, day event, hd day event,
        night event, hd night event`,
      number: `hd event delay, hd material {1-2}, {sfx|vox} eax environ, {sfx|vox} eax room vol,
        {sfx|vox} eax room hf, {sfx|vox} eax decay time, {sfx|vox} eax decay hf, {sfx|vox} eax reflect,
        {sfx|vox} eax reflect delay, {sfx|vox} eax reverb, {sfx|vox} eax rev delay, inheritenvrionment`,
    },
    optional: { number: "inheritenvironment" },
  },
  sounds: {
    always: {
      flag: "loop, defer inst, stop inst, stream, tracking, solo, music vol",
      number: "group size, fade in, fade out, duration, compound, falloff, priority, block {1-3}",
      plain: "sound, filename",
    },
    legacy: { number: "volume", "number?": "index, reverb, cache, async only, stereo" },
    resurrected: {
      sound: "redirect",
      flag: "islocal, ismusic, isambientscene, isambientevent, isui, is2d, hdoptout",
      number: "volume {min|max}, pitch {min|max}, group weight, lfemix, 3dspread, delay",
      plain: "channel",
    },
  },
  "armtype, composit, objmode, objtype, plrtype": { always: { plain: "name, token" } },
};
