// What the pages may use of this folder.
export { asksForField, isAreaRecord, shownName } from './area-subject';
export { resultAmounts } from './amounts';
export { assess, type Assessment, type RecordState, STATE_LABELS } from './assess';
export { isSameJson } from './canonical';
export { type FieldChange, withAnswer, withChanges } from './changes';
export { DECLARED_FLOWS, declaredUnits, type StoredDeclaration } from './declarations';
export { DEFAULT_DEVIATION_LIMIT, parseDeviationLimit } from './deviation-limit';
export { type Difference, diffRecords } from './differences';
export { findEarlierProject } from './earlier-project';
export { drawnFigures } from './drawn-figures';
export {
  type Final,
  type HourlyImport,
  type ImportedHours,
  type Override,
  type Project,
  projectName,
  type RecordContext,
  recordName,
  type Roster,
  type RowAnswers,
  type SourceRecord,
  type Subject,
  type SubjectField,
} from './entities';
export { createFinal, finaliseBlockers } from './final';
export { parseChecksum } from './final-checksum';
export { type Drift, formatFrozenValue } from './final-drift';
export { formatDecision } from './final-figures';
export { asFinalised } from './final-restore';
export { inputFromPackRow, inputFromRow } from './from-row';
export { listUnasked, normalizeCode, REGION_PATH, YEAR_PATH } from './heading';
export { basesInPacks, changesForCells, type HerdCell, isZeroCount } from './herds';
export { type MatchBasis, matchSubjects } from './identity';
export { applyJoin, type FieldChoice, type JoinPlan, type JoinSide, planJoin, type RowChoice } from './join';
export { drawsOnLinks, isLeftOut, type LinkStatus } from './links';
export { clearOriginOverride, originFindings, projectOverridesFor } from './origin-overrides';
export { outletKey, outletsOfRecords, partName, trimmedOutlet } from './outlets';
export { hasPackValues, PACK_CONFLICT_MESSAGE, withPackFinding } from './pack-update';
export {
  createLocator,
  findCanonicalRegion,
  foldedName,
  ownCensusCode,
  regionsOverlap,
  type SubjectLocation,
} from './places';
export { comparableYear, isSameYear } from './project-year';
export { fillFromPack, packServes, slotsMissingFrom } from './regional-pack';
export { resolve } from './resolve';
export { DATABASE_VERSION, type EntityBody, type EntityKind } from './revision';
export { sheetName } from './source';
export {
  createStepFinder,
  entriesInStep,
  formQuestions,
  type FormQuestions,
  REPORT_STEP,
  SUBJECT_STEP,
  wizardSteps,
} from './steps';
export { describeSubjectChanges } from './subject-changes';
export { writeErrorMessage } from './write-error';
