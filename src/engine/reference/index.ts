// What the pages may use of this folder.
export { codeMatchScore, parseIndustryCodes } from './industry-codes';
export { COMBINATION_KEYS, industryHeaderOf } from './industry-row';
export { describeCoefficient } from './lookup';
export { type IndexedManual, INDUSTRY_MANUALS, manualsFor, SOURCE_MANUALS } from './manual-index';
export { citeManual, isPack, type Manual, MANUALS } from './manuals';
export { abridgeCitations, INDUSTRY_KIND, packTitle } from './pack';
export { searchRegions } from './region-search';
export {
  findRegion,
  fullRegionName,
  isPlaceholder,
  liesIn,
  lineageOf,
  parseRegion,
  type Region,
  regionName,
} from './regions';
export { isOnFormula } from './row-note';
export { citeOrigin, findOrigin, type RowOrigin } from './row-origin';
export { inMedium, isVolume, substance, SUBSTANCES } from './substances';
export { type CellAddress, Table, tableAddressOf } from './table';
export { everydayTradeWords } from './trade-words';
export { allTrades, classesUnder, findTrade, type Trade } from './trades';
