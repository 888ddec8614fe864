// What the pages may use of this folder.
export { takesDeclarations, totalSubstance } from './comparable-total';
export {
  compareTotals,
  describeCoverage,
  listPairedRows,
  mergeSubstances,
  type Pair,
  sliceBoth,
  type TotalChange,
} from './comparison';
export {
  firstError,
  type LeftOut,
  listAllLeftOut,
  listLeftOut,
  listManuals,
  listTerms,
  listWarned,
  tallyRecords,
  termValue,
  type TotalTerm,
} from './details';
export {
  describeSlip,
  describeVerdict,
  formatDeclared,
  formatDeviation,
  formatOpinion,
  formatOurs,
  itemTitle,
  unitOf,
} from './deviation-text';
export {
  asksOpinion,
  compareRecords,
  compareSubject,
  type Deviation,
  deviationLimitOf,
  isUnexplained,
  listDeviations,
  withoutBlanks,
} from './deviations';
export { CAUSES, type LedgerEntry, type OpenQuestion, UNSETTLED_TITLES } from './entry';
export { buildLedger, type Ledger, rollUp } from './ledger';
export { describeLocalEstimate, listResultNotes, LOCAL_ESTIMATE } from './local-estimate';
export { findUnusedMonitoring } from './plant-monitoring';
export { sizesOf } from './measures';
export { isMeasurement, isMonitoring, measuringPointId } from './outlet-figures';
export { asksFugitive, changesFor, mayEscape, type OutletQuestion, type OutletReply } from './outlet-questions';
export {
  breadcrumbsTo,
  findPlace,
  isLeaf,
  isOwnRow,
  levelUnder,
  placeTitle,
  placeWithin,
  WHOLE_COUNTRY,
} from './place-tree';
export { projectEdition } from './project-edition';
export {
  describeGaps,
  FOR_REFERENCE,
  hasBothEditions,
  joinNames,
  listTotalsRemarks,
  PARTIAL,
  type TotalsRemark,
} from './remarks';
export { buildChecklist, type Checklist, type PartProgress } from './review/checklist';
export { type AnomaliesById, type Anomaly, ANOMALY_LABELS, type AnomalyKind } from './review/anomaly';
export {
  buildCoverage,
  countDoubts,
  countStatuses,
  describeStatus,
  NO_TOWNSHIP,
  type Reporter,
  REPORTING_LABELS,
  type Tally,
  TALLY_COLUMNS,
  type TownshipCoverage,
  townshipTitle,
} from './review/coverage';
export { withDeclaredDoubts, withOpinions } from './review/declared-doubts';
export { pairYears } from './review/earlier-records';
export {
  anomalyFinding,
  applyExplanations,
  type Doubts,
  type ExplanationsById,
  figuresHash,
  REASON_LABEL,
  reviewedState,
  toExplained,
  withReason,
} from './review/explanations';
export { compareFields, type EarlierAnswer } from './review/field-changes';
export { describeResult, figureToNumber, formatFigure, formatSize } from './review/format-figures';
export { review } from './review/review';
export { buildSendBack, listRecordsToSendBack, type ReviewRemarks, type SendBackList } from './review/send-back';
export { compareResults, type EarlierProject, MAX_PERCENT } from './review/year-changes';
export { chooseScale, formatChange, formatScaled, formatShare, type Scale } from './scale';
export { createPartFilter, subjectClassOfPart, findSubjectClass, mayHaveRivalEditions } from './sites';
export { listOutlets, type Outlet } from './subject-outlets';
export { editionTitle, findBlockingRecord, type SubjectLine, type SubjectTotal, subjectTotals } from './subject-total';
export {
  createSummary,
  listedName,
  nameWithTopic,
  searchTexts,
  summariseAssessment,
  type Summary,
  topicTitle,
} from './summary';
export {
  ALL_SOURCES,
  type Cell,
  lineScale,
  listTotalsLines,
  mediumTitle,
  sourceTitle,
  tableByRegion,
  tableBySource,
  tableByTrade,
  tableOfCounted,
  tableOfRankings,
  tableOfLeftOut,
  tableOfRemarks,
  type TotalsLine,
} from './table';
export {
  isNotApplicable,
  listUnplaced,
  regionsIn,
  type Slice,
  sliceOf,
  sourcesIn,
  sumFlow,
  sumFlows,
  type Total,
  type TotalScope,
} from './total';
export { listCopies, listUnsettled, type Unsettled } from './unsettled';
export {
  type FigureCell,
  type FigureFormat,
  type FigureTable,
  formatCell,
  isFigure,
  MAX_PLACES,
  parseFigureFormat,
  resultsTable,
  subjectTotalTable,
  totalCell,
  toTabSeparated,
  UNIT_CHOICES,
  unitCell,
} from './figure-table';
export { type Measure, NOT_RANKED, RANKED_TOTAL, type RankedUnit, type Ranking, rankUnits, unitsIn } from './ranking';
export {
  byPriority,
  describeJob,
  describeSummaryGaps,
  rowTitle,
  isMainPollutant,
  type SourceRow,
  sourceRows,
  type SummaryCell,
  summaryOf,
  tableOfSummary,
} from './source-summary';
export {
  classesIn,
  divisionsIn,
  KEY_UNITS_TOTAL,
  keyUnitsIn,
  NO_TRADE,
  type TradeRow,
  tradeTitle,
  type TradeUnit,
  unitsOfTrade,
} from './trades';
