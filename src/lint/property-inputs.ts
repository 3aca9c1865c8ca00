import { IMPLIED_STATS } from "../game/schema/property-functions.js";
import { TARGETS } from "../game/schema/targets.js";
import { rowsFoundBy } from "./harm.js";
import type { Input } from "./input.js";

const STAT_INPUT = rowsFoundBy(TARGETS.stat.keys[0]!, "encode, descfunc, save bits, save add, save param bits");

export const PROPERTY_INPUTS: readonly Input[] = [
  ...TARGETS.property.keys.map((key) => rowsFoundBy(key, key.table === "properties" ? "{func|stat|val}{1-7}" : "")),
  {
    ...STAT_INPUT,
    harmedNames(before, after) {
      const names = STAT_INPUT.harmedNames!(before, after);
      return names?.some((name) => Object.values(IMPLIED_STATS).includes(name.toLowerCase())) ? undefined : names;
    },
  },
];
