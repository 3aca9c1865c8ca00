import type { Rule } from "../rule.js";
import { booleanFields } from "./boolean-fields.js";
import { cubeInputs } from "./cube-inputs.js";
import { cubeOp } from "./cube-op.js";
import { cubeOutputs } from "./cube-outputs.js";
import { equalSkills } from "./equal-skills.js";
import { excelColumns } from "./excel-columns.js";
import { formulaNames, formulaSyntax } from "./formulas.js";
import { linkedExcel } from "./linked-excel.js";
import { noDuplicateExcel } from "./no-duplicate-excel.js";
import { noIllegalGambling } from "./no-illegal-gambling.js";
import { noUntranslated } from "./no-untranslated.js";
import { numericBounds } from "./numeric-bounds.js";
import { noConflictMarkers, noTomlText, noTrailingCommas, readable } from "./readable.js";
import { roundTrip } from "./round-trip.js";
import { stableReferences } from "./stable-references.js";
import { stableSaves } from "./stable-saves.js";
import { stringCheck } from "./string-check.js";
import { noExcelDates, noRepeatedHeaders, rowWidth } from "./table-shape.js";
import { trackedSaves } from "./tracked-saves.js";
import { validChains } from "./valid-chains.js";
import { validNegativePicks } from "./valid-negative-picks.js";
import { validProbs } from "./valid-probs.js";
import { validSockets } from "./valid-sockets.js";
import { validStatParameters } from "./valid-stat-parameters.js";
import { validTreasure } from "./valid-treasure.js";
import { validWarp } from "./valid-warp.js";
import { validWaypoints } from "./valid-waypoints.js";

/** Each has a line in docs/rules.md. */
export const RULES: readonly Rule[] = [
  noConflictMarkers,
  noTomlText,
  readable,
  noTrailingCommas,
  rowWidth,
  noRepeatedHeaders,
  noExcelDates,
  roundTrip,
  excelColumns,
  noDuplicateExcel,
  linkedExcel,
  numericBounds,
  booleanFields,
  stringCheck,
  noUntranslated,
  formulaSyntax,
  formulaNames,
  cubeInputs,
  cubeOutputs,
  cubeOp,
  noIllegalGambling,
  validSockets,
  validStatParameters,
  validWarp,
  validWaypoints,
  validChains,
  equalSkills,
  validTreasure,
  validNegativePicks,
  validProbs,
  stableReferences,
  stableSaves,
  trackedSaves,
];
