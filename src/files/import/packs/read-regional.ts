import { parseAmount } from '../../../engine/calc/amount';
import { shiftDecimal } from '../../../engine/calc/exact';
import { plainDecimal } from '../../../engine/calc/format';
import { memoize } from '../../../engine/calc/memoize';
import { parseNumber } from '../../../engine/calc/number-text';
import { fold, quote, ValidationError } from '../../../engine/calc/text';
import { NUMBER, PERCENT } from '../../../engine/calc/unit';
import type { PackForm } from '../../../engine/methods/definition/method';
import { BASIS_COLUMN, NATIONWIDE, REGIONAL_COLUMNS, unitKey } from '../../../engine/records/regional-pack';
import { allRegions, findRegion, fullRegionName, type Region } from '../../../engine/reference/regions';
import { findSubstance } from '../../../engine/reference/substances';
import { createSeparatorCheck } from '../../spreadsheet/read/separators';
import { findBasis, parseBasis, withoutBasis } from './basis';
import { cleanFigure, cleanName, isBlankCell } from './cell-text';
import { buildReading, findPackRows } from './find-rows';
import { type PackReading, remarkOnRow, type SourceRow, type SourceSheet } from './reading';
import { type Claim, settleClaims } from './regional-claims';
import { spellingsOf } from './unit-spellings';

/** A row's region. If it is uncertain, `codes` are the candidates. */
interface RowRegion {
  readonly codes: readonly string[];
  readonly problem?: string;
}

const codesOf = (regions: readonly Region[]): string[] => regions.map(({ code, successor }) => successor ?? code);

const MULTIPLE = /^(?:[华东西中][东南西北中部]|[南北]方)|[、,/]/;

/** The regions that an invalid name may be a typo for: 安徽（皖南）, 安微, 34000. */
function findSimilarRegions(name: string, large: readonly Region[]): Region[] {
  const provinces = large.filter(({ parent }) => !parent);
  const guesses = [
    [...allRegions().values()].filter((region) => region.name === name),
    large.filter((region) => name.includes(region.name.slice(0, 2))),
    provinces.filter(({ code }) => name.startsWith(code.slice(0, 2))),
    provinces.filter((region) => !MULTIPLE.test(name) && (region.name[0] === name[0] || region.name[1] === name[1])),
  ];
  return guesses.find((each) => each.length > 0) ?? [];
}

/** Accepts a code, or the name of exactly one province or city, with or without its suffix. */
function parseRegion(text: string): RowRegion {
  const name = fold(text);
  if (/^全国(平均值?|通用)?$/.test(name)) return { codes: [NATIONWIDE] };
  if (!name) return { codes: [], problem: '地区为空。请填写省或地市的名称或 6 位代码；全国通用的填“全国”。' };
  const coded = findRegion(text);
  if (coded) return { codes: codesOf([coded]) };
  const large = [...allRegions().values()].filter(({ code, successor }) => code.endsWith('00') && !successor);
  const exactly = large.filter((region) => [region.name, region.formerName, fullRegionName(region)].includes(name));
  const named = exactly.length > 0 ? exactly : large.filter((each) => name.length > 1 && each.name.startsWith(name));
  if (named.length === 1) return { codes: codesOf(named) };
  const problem = `${quote(text)}${named.length > 0 ? '不止一个地区' : '不是省或地市'}。请填写全名或 6 位代码。`;
  return { codes: codesOf(named.length > 0 ? named : findSimilarRegions(name, large)), problem };
}

/** A row's item, pollutant and unit as the template writes them. Unrecognised parts are undefined. */
interface RowItem {
  readonly cells: readonly (string | undefined)[];
  readonly problem?: string;
}

function parseItem(form: PackForm, item: string, pollutant: string, unit: string): RowItem {
  const named = pollutant ? findSubstance(pollutant) : undefined;
  const ofItem = form.rows.filter((row) => item && (form.openItem || fold(row.item) === fold(item)));
  const title = form.openItem ? item || undefined : ofItem[0]?.item;
  if (pollutant && !named) return { cells: [title], problem: `无法识别污染物${quote(pollutant)}。请按模板的写法填。` };
  const candidates = ofItem.filter((row) => row.substance === named?.key);
  if (candidates.length === 0) {
    const cause = item ? `${form.title}中没有${quote(`${item} ${pollutant}`.trim())}一项` : '项目为空';
    return { cells: [title, named?.label], problem: `${cause}。请按模板填写。` };
  }
  const row = candidates.find((each) => spellingsOf(each.unit.label).map(unitKey).includes(unitKey(unit)));
  const cells = [title, named?.label ?? '', row?.unit.label];
  const expected = [...new Set(candidates.map((each) => each.unit.label))].join('或');
  return row ? { cells } : { cells, problem: `单位应是${expected}，不是${quote(unit)}。请换算后再填。` };
}

const figureOf = ({ cells }: SourceRow): string => cleanFigure(cells[4] ?? '');

/** `shift` is the power of ten that takes the figure to `unit`. */
export function parseValue(form: PackForm, figure: string, unit: string, shift = 0): string | ValidationError {
  if (isBlankCell(figure)) return new ValidationError('没有系数，该项不能从本包填入。');
  const value = parseNumber(figure, shift === 0 ? unit : '');
  if (value instanceof ValidationError) return value;
  const digits = plainDecimal(shiftDecimal(value, shift));
  const amount = parseAmount(digits, unitKey(unit) === '%' ? PERCENT : NUMBER, { signed: form.isSigned });
  return amount instanceof ValidationError ? amount : digits;
}

const checkBasis = (text: string): ValidationError | undefined =>
  isBlankCell(text) || parseBasis(text)
    ? undefined
    : new ValidationError(`统计口径应为“存栏”或“出栏”，不是${quote(text)}。请更正，或留空。`);

interface ParsedRow extends Claim {
  readonly row: SourceRow;
}

function parseRows(rows: readonly SourceRow[], form: PackForm, notes: readonly string[]): ParsedRow[] {
  const regionOf = memoize(parseRegion);
  const checkSeparator = createSeparatorCheck(rows.map(figureOf));
  const provinces = codesOf([...allRegions().values()].filter(({ parent }) => !parent));
  let [region, item] = ['', ''];
  return rows.map((row): ParsedRow => {
    const [ownRegion = '', ownItem = '', pollutant = '', printedUnit = '', , basis = ''] = row.cells.map((cell = '') =>
      cleanName(cell),
    );
    const isNew = row.opens === 'table';
    item = ownItem || (isNew || (ownRegion && ownRegion !== region) ? '' : item);
    region = ownRegion || region;
    if (isNew && !ownRegion) region = '';
    const { codes, problem } = regionOf(region);
    const regionProblem = row.problem ?? problem;
    const [name = '', unit = ''] = [item, printedUnit].map((text) => (form.hasBasis ? withoutBasis(text) : text));
    const parsedItem = parseItem(form, name, isBlankCell(pollutant) ? '' : pollutant, unit);
    const value = checkBasis(basis) ?? checkSeparator(figureOf(row)) ?? parseValue(form, figureOf(row), unit);
    return {
      row,
      // A figure for an unrecognised region (皖, 华东) may belong to any province.
      codes: codes.length === 0 && /\d/.test(figureOf(row)) ? provinces : codes,
      labels: row.problem ? [] : parsedItem.cells,
      value: value instanceof ValidationError ? '' : value,
      basis: findBasis(parsedItem.cells[0], [item, printedUnit, basis], notes),
      problem: regionProblem ?? parsedItem.problem ?? (value instanceof ValidationError ? value.message : undefined),
      isPlaced: !regionProblem && parsedItem.cells.length === 3,
    };
  });
}

/** Reads a pack by province or city that is in the template's layout. */
export function readRegionalPack(sheets: readonly SourceSheet[], form: PackForm): PackReading | ValidationError {
  const located = findPackRows(sheets, form.hasBasis ? [...REGIONAL_COLUMNS, BASIS_COLUMN] : REGIONAL_COLUMNS);
  if (located instanceof ValidationError) return located;
  const notes = located.remarks.map(({ content }) => content).filter((text) => text.includes('栏'));
  const { cells, verdicts } = settleClaims(parseRows(located.rows, form, notes));
  const remarks = new Map([...verdicts].map(([{ row }, { kind, cause }]) => [row, remarkOnRow(row, kind, cause)]));
  return buildReading(
    located,
    cells.map(({ row }) => row),
    remarks,
  );
}
