import { parseAmount } from '../../../engine/calc/amount';
import { plainDecimal } from '../../../engine/calc/format';
import { groupBy } from '../../../engine/calc/group-by';
import { getOrCreate } from '../../../engine/calc/memoize';
import { parseNumber } from '../../../engine/calc/number-text';
import { fold, quote, Refusal } from '../../../engine/calc/text';
import { NUMBER, PERCENT } from '../../../engine/calc/unit';
import type { PackForm } from '../../../engine/methods/definition/method';
import { COUNTRY, REGIONAL_COLUMNS, unitKey } from '../../../engine/records/regional-pack';
import { allRegions, findRegion, fullName, type Region } from '../../../engine/reference/regions';
import { findSubstance } from '../../../engine/reference/substances';
import { locate } from './locate';
import {
  bareFigure,
  bareName,
  conflictOf,
  isNothing,
  markDoubt,
  type Reading,
  type Remark,
  type SourceRow,
  type SourceSheet,
} from './reading';

/** A row's region. If it cannot be told, `codes` are those that it may be. */
interface Place {
  readonly codes: readonly string[];
  readonly fault?: string;
}

const codesOf = (regions: readonly Region[]): string[] => regions.map(({ code, successor }) => successor ?? code);

const SEVERAL = /^(?:[华东西中][东南西北中部]|[南北]方)|[、,/]/;

/** The regions that a name which is none may be a slip for: 安徽（皖南）, 安微, 34000. */
function regionsLike(name: string, large: readonly Region[]): Region[] {
  const provinces = large.filter(({ parent }) => !parent);
  const guesses = [
    [...allRegions().values()].filter((region) => region.name === name),
    large.filter((region) => name.includes(region.name.slice(0, 2))),
    provinces.filter(({ code }) => name.startsWith(code.slice(0, 2))),
    provinces.filter((region) => !SEVERAL.test(name) && (region.name[0] === name[0] || region.name[1] === name[1])),
  ];
  return guesses.find((each) => each.length > 0) ?? [];
}

/** A code, or a name that only one province or city has, with or without its suffix. */
function readPlace(text: string): Place {
  const name = fold(text);
  if (/^全国(平均值?|通用)?$/.test(name)) return { codes: [COUNTRY] };
  if (!name) return { codes: [], fault: '地区是空的。请填省或地市的名称或 6 位代码；全国通用的填“全国”。' };
  const coded = findRegion(text);
  if (coded) return { codes: codesOf([coded]) };
  const large = [...allRegions().values()].filter(({ code, successor }) => code.endsWith('00') && !successor);
  const exactly = large.filter((region) => [region.name, region.formerName, fullName(region)].includes(name));
  const named = exactly.length > 0 ? exactly : large.filter((each) => name.length > 1 && each.name.startsWith(name));
  if (named.length === 1) return { codes: codesOf(named) };
  const fault = `${quote(text)}${named.length > 0 ? '不止一个地区' : '不是省或地市'}。请填全名或 6 位代码。`;
  return { codes: codesOf(named.length > 0 ? named : regionsLike(name, large)), fault };
}

/** A row's item, pollutant and unit as the template writes them. What cannot be told is undefined. */
interface Slot {
  readonly cells: readonly (string | undefined)[];
  readonly fault?: string;
}

function readSlot(form: PackForm, item: string, pollutant: string, unit: string): Slot {
  const named = pollutant ? findSubstance(pollutant) : undefined;
  const ofItem = form.rows.filter((row) => item && (form.hasOpenItems || fold(row.item) === fold(item)));
  const title = form.hasOpenItems ? item || undefined : ofItem[0]?.item;
  if (pollutant && !named) return { cells: [title], fault: `无法识别污染物${quote(pollutant)}。请照模板的写法填。` };
  const candidates = ofItem.filter((row) => row.substance === named?.key);
  if (candidates.length === 0) {
    const cause = item ? `${form.title}里没有${quote(`${item} ${pollutant}`.trim())}这一项` : '项目是空的';
    return { cells: [title, named?.label], fault: `${cause}。请照模板填写。` };
  }
  const row = candidates.find((each) => unitKey(each.unit.label) === unitKey(unit));
  const cells = [title, named?.label ?? '', row?.unit.label];
  const expected = [...new Set(candidates.map((each) => each.unit.label))].join('或');
  return row ? { cells } : { cells, fault: `单位应是${expected}，不是${quote(unit)}。请换算后再填。` };
}

const figureOf = ({ cells }: SourceRow): string => bareFigure(cells[4] ?? '');

function readValue(form: PackForm, figure: string, unit: string): string | Refusal {
  if (isNothing(figure)) return new Refusal('没有系数，这一项不能从本包填入。');
  const value = parseNumber(figure, unit);
  if (value instanceof Refusal) return value;
  const digits = plainDecimal(value);
  const amount = parseAmount(digits, unitKey(unit) === '%' ? PERCENT : NUMBER, { signed: form.isSigned });
  return amount instanceof Refusal ? amount : digits;
}

interface Parsed {
  readonly row: SourceRow;
  readonly codes: readonly string[];
  readonly slot: Slot['cells'];
  readonly value: string;
  readonly fault?: string;
  /** Whether its region, item and pollutant are certain, whatever else is wrong with it. */
  readonly isPlaced: boolean;
}

function parseRows(rows: readonly SourceRow[], form: PackForm): Parsed[] {
  const places = new Map<string, Place>();
  const placeOf = (text: string) => getOrCreate(places, text, readPlace);
  const doubtAbout = markDoubt(rows.map(figureOf));
  const provinces = codesOf([...allRegions().values()].filter(({ parent }) => !parent));
  let [region, item] = ['', ''];
  return rows.map((row): Parsed => {
    const [ownRegion = '', ownItem = '', pollutant = '', unit = ''] = row.cells.map((cell = '') => bareName(cell));
    const isNew = row.opens === 'table';
    item = ownItem || (isNew || (ownRegion && ownRegion !== region) ? '' : item);
    region = ownRegion || region;
    if (isNew && !ownRegion) region = '';
    const { codes, fault } = placeOf(region);
    const placeFault = row.fault ?? fault;
    const slot = readSlot(form, item, isNothing(pollutant) ? '' : pollutant, unit);
    const value = doubtAbout(figureOf(row)) ?? readValue(form, figureOf(row), unit);
    return {
      row,
      // A figure for 皖 or 华东 may be any province's.
      codes: codes.length === 0 && /\d/.test(figureOf(row)) ? provinces : codes,
      slot: row.fault ? [] : slot.cells,
      value: value instanceof Refusal ? '' : value,
      fault: placeFault ?? slot.fault ?? (value instanceof Refusal ? value.message : undefined),
      isPlaced: !placeFault && slot.cells.length === 3,
    };
  });
}

const cellKey = (cells: readonly (string | undefined)[]): string => fold(JSON.stringify(cells));

/**
 * Reads a pack by province or city. A figure that cannot be read, or that rows disagree on, is kept blank: without
 * that gap, its region would silently take the figure of the region above.
 */
export function readRegionalPack(sheets: readonly SourceSheet[], form: PackForm): Reading | Refusal {
  const located = locate(sheets, REGIONAL_COLUMNS);
  if (located instanceof Refusal) return located;
  const parsed = parseRows(located.rows, form);
  const remarks = new Map<SourceRow, Remark>();
  const remark = (row: SourceRow, kind: Remark['kind'], cause: string) =>
    remarks.has(row) || remarks.set(row, { place: row.place, kind, cause, content: row.content });

  const sound = parsed.filter(({ fault }) => !fault);
  const byCell = groupBy(sound, ({ codes, slot }) => cellKey([...codes, ...slot]));
  const rows = new Map<string, string[]>();
  for (const [key, like] of byCell) {
    const [first, ...repeats] = like;
    if (!first) continue;
    const conflict = conflictOf(like, '同一地区、同一项的系数');
    for (const { row } of conflict ? like : []) remark(row, 'conflict', conflict?.cause ?? '');
    rows.set(key, [...first.codes, ...first.slot.map((cell = '') => cell), conflict ? '' : first.value]);
    for (const { row } of repeats) remark(row, 'repeat', `与${first.row.place}相同，只留一行。`);
  }

  const slots = [...new Map(sound.map(({ slot }) => [cellKey(slot), slot.map((cell = '') => cell)])).values()];
  for (const { row, codes, slot, fault, isPlaced } of parsed) {
    if (!fault) continue;
    remark(row, 'unreadable', fault);
    const meant = slots.filter((each) =>
      slot.every((cell, at) => cell === undefined || fold(cell) === fold(each[at] ?? '')),
    );
    for (const cells of codes.flatMap((code) => meant.map((each) => [code, ...each]))) {
      const others = byCell.get(cellKey(cells)) ?? [];
      if (others.length > 0 && !isPlaced) continue;
      rows.set(cellKey(cells), [...cells, '']);
      for (const other of others) remark(other.row, 'conflict', `同一地区、同一项的${row.place}无法识别。请只留一行。`);
    }
  }
  return {
    rows: [...rows.values()],
    usable: located.rows.length - remarks.size,
    remarks: [...located.rows.flatMap((row) => remarks.get(row) ?? []), ...located.remarks],
    ignored: located.ignored,
  };
}
