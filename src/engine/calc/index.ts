// What the pages may use of this folder.
export { parseAmount } from './amount';
export { datePartsOf, dayLabel, hourLabel, padTwoDigits, parseYear } from './calendar';
export { type Check, CHECK_VERDICT_LABELS, isConverted } from './checking';
export {
  citeItem,
  definitionOf,
  FLOW_LABELS,
  formatNameTitle,
  formatQuantity,
  formatWithUnit,
  isItemNumber,
  labelOf,
  replacementOf,
  tableCellOf,
  unitLabelOf,
  unroundedOf,
} from './describe';
export { type Difference, diffTexts } from './differences-text';
export { exact, toNumber } from './exact';
export { DECISION_LABELS } from './filing';
export {
  dedupeFindings,
  type Finding,
  type FindingCode,
  findingKey,
  type FindingLevel,
  LEVEL_LABELS,
  NO_FINDINGS,
  type Path,
} from './finding';
export { formatCount, plainDecimal } from './format';
export { formulaConditionsOf, formulaOf, type FormulaToken, longListOf } from './formula';
export { freeze } from './frozen';
export { groupBy, splitEvenly } from './group-by';
export {
  flattenEntries,
  formEntriesOf,
  type FormEntry,
  type GroupEntry,
  isModeSwitchEntry,
  type LeafEntry,
  leavesOf,
  type ListEntry,
} from './inputs/entries';
export { byKey, type Suggestion } from './inputs/fields';
export { scopeAt } from './inputs/narrow';
export type { Pack } from './inputs/pack';
export { formScope, Scope } from './inputs/scope';
export { getOrCreate, memoize, memoizeWeakly } from './memoize';
export { compareNames } from './name-order';
export { type Flow, FLOWS, type Name, operandsOf } from './node';
export { toHalfWidth } from './number-text';
export type { Progress, ProgressCount } from './progress';
export { named, Quantity } from './quantity';
export { restateIn, withoutZeroTerms } from './restate';
export { getIn, getOwn, hasContent, isBlank, isList, isRaw, type Raw, textOf } from './raw';
export type { Gap, HourlySeries, MeasuredPeriod } from './series';
export { forEachSliced, mapSliced, runToEnd, type Sliced, sortSliced } from './sliced';
export type { Substance } from './substance';
export { type CellFootnote, citeCell } from './table-cell';
export { fold, isTotalName, memoizedFold, quote, ValidationError } from './text';
export { inScope } from './linked';
export { Section, Working } from './working';
export { type EmissionRow, NO_OUTLET } from './emission-row';
