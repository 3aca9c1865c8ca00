import type { Rule } from "../rule.js";
import { booleanFields } from "./boolean-fields.js";
import { compiledTables } from "./compiled-tables.js";
import { completeRows } from "./complete-rows.js";
import { cubeInputs } from "./cube-inputs.js";
import { cubeOp } from "./cube-op.js";
import { cubeOutputs } from "./cube-outputs.js";
import { droppedEdits } from "./dropped-edits.js";
import { engineRows } from "./engine-rows.js";
import { equalSkills } from "./equal-skills.js";
import { excelColumns } from "./excel-columns.js";
import { filledParams } from "./filled-params.js";
import { formulaNames, formulaSyntax } from "./formulas.js";
import { linkedExcel } from "./linked-excel.js";
import { matchingFiles } from "./matching-files.js";
import { noDuplicateExcel } from "./no-duplicate-excel.js";
import { noIllegalGambling } from "./no-illegal-gambling.js";
import { numericBounds } from "./numeric-bounds.js";
import { completeProperties, noRepeatedProperties, usableSkills } from "./property-lists.js";
import { reachableRecipes } from "./reachable-recipes.js";
import { noConflictMarkers, noTomlText, noTrailingCommas, readable } from "./readable.js";
import { noRepeatedEntries } from "./repeated-entries.js";
import { roundTrip, structure } from "./round-trip.js";
import { stableReferences } from "./stable-references.js";
import { stableSaves } from "./stable-saves.js";
import { duplicateIds, keyUsage, noRepeatedKeys, stringCheck } from "./string-check.js";
import { noUntranslated, sameLanguages, samePlaceholders, stringFormat } from "./string-texts.js";
import { finalLineEnd, noExcelDates, noIdleRows, noRepeatedHeaders, rowWidth } from "./table-shape.js";
import { trackedSaves } from "./tracked-saves.js";
import { twinTables } from "./twin-tables.js";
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
  structure,
  noTrailingCommas,
  rowWidth,
  finalLineEnd,
  noRepeatedHeaders,
  noExcelDates,
  roundTrip,
  excelColumns,
  noDuplicateExcel,
  linkedExcel,
  numericBounds,
  booleanFields,
  completeRows,
  engineRows,
  noIdleRows,
  stringCheck,
  noRepeatedKeys,
  sameLanguages,
  samePlaceholders,
  noUntranslated,
  duplicateIds,
  stringFormat,
  keyUsage,
  matchingFiles,
  formulaSyntax,
  formulaNames,
  filledParams,
  cubeInputs,
  cubeOutputs,
  cubeOp,
  reachableRecipes,
  noIllegalGambling,
  validSockets,
  validStatParameters,
  completeProperties,
  noRepeatedProperties,
  usableSkills,
  validWarp,
  validWaypoints,
  validChains,
  equalSkills,
  validTreasure,
  validNegativePicks,
  validProbs,
  noRepeatedEntries,
  stableReferences,
  stableSaves,
  trackedSaves,
  twinTables,
  compiledTables,
  droppedEdits,
];
