import { fold, isTotalName } from '../../../engine/calc/text';
import { isTownshipName, normalizeTownship } from '../../../engine/records/townships';
import { regionName } from '../../../engine/reference/regions';
import {
  CENSUS_CODE,
  CREDIT_CODE,
  SUBJECT_NAME,
  PLACES,
  REGION,
  TOWNSHIP,
} from '../../spreadsheet/columns/heading-columns';
import { cleanCode, isVillageName } from '../../spreadsheet/columns/identity';
import type { ColumnLayout } from '../../spreadsheet/columns/parsed-subject';
import { opensHeader } from '../../spreadsheet/headers/rows';
import { isPlainInteger, isDash } from '../../spreadsheet/read/cells';
import type { SkippedRow } from './reading';
import { vocabularyOf } from './vocabulary';

type Cells = readonly string[];

/**
 * A `possibleTotal` has figures but no subject's name or code. A `possibleTownship` has figures and a township's name,
 * but not its code. Whether either is a total is known only once all rows are added up.
 */
export type RowKind = SkippedRow['reason'] | 'record' | 'possibleTotal' | 'possibleTownship' | 'blank';

const SIGNATURE =
  /^\(?((填[表报]|审核|复核|制表|录入|联系|调查|普查|经办|统计|单位|分管)(负责|指导)?(人|员|领导|日期|时间|电话|方式)|负责人|报出日期|填报单位|[备附]?注|(填表)?说明|制表|审核|盖章)(\(.{1,4}\))?(:|\)?$)/;
const TOTAL =
  /(合计|总计|小计|共计|总和|汇总|平均值?|累计|总[数量])[数量行]?(\(.*\))?:?$|^(合计|总计|小计|共计)[:(\d]|^(全[省市县区镇乡厂]|全街道|本[页镇乡]|共?\d+个(行政)?村|total|sum)$/;

const SURELY_TOTAL =
  /[合总小共累]计|^(全|本|共?\d)|^(总[和数量]|汇总|村?平均值?|total|sum)[数量行]?(\(.*\))?:?$|[镇乡道县区市](汇总|平均值?)$/;

export const looksLikeTotal = (name: string): boolean => TOTAL.test(fold(name));

const isAreaName = (name: string): boolean => /[省市县区旗州盟]$/.test(name) && !isVillageName(name);
const isProse = (text: string): boolean =>
  /[:：。，；]|(表|名录|名单|清单)([(（].*[)）])?$|^第.*页|^[(（]?\d+[.、)）]|^(附件|续表)|^\d{4}\s*(年|[-/.]\d+[-/.])/.test(
    text,
  );

/** Returns a function that gives a row's name. A table of areas may have no such column, and then its region names it. */
export function createNameReader({ form, bindings }: ColumnLayout): (cells: Cells) => string {
  const indexOf = (key: string) => bindings.find(({ column }) => column.key === key)?.index ?? -1;
  const [nameAt, regionAt, placesAt] = [indexOf(SUBJECT_NAME), indexOf(REGION), PLACES.map(indexOf)];
  if (nameAt >= 0 || form.subject !== 'area') return (cells) => cells[nameAt] ?? '';
  return (cells) => regionName(cleanCode(cells[regionAt] ?? '')) || placesAt.map((at) => cells[at] ?? '').join('');
}

/** Creates a function that classifies each row under a header. Call it in row order. */
export function createRowClassifier(layout: ColumnLayout): (cells: Cells) => RowKind {
  const { form, bindings } = layout;
  const indexes = (...keys: string[]) =>
    bindings.filter(({ column }) => keys.includes(column.key)).map(({ index }) => index);
  const nameIn = createNameReader(layout);
  const codesAt = indexes(REGION, CENSUS_CODE, CREDIT_CODE);
  const inputsAt = bindings.filter(({ column }) => column.role !== 'heading').map(({ index }) => index);
  const wordsAt = bindings.filter(({ column }) => column.kind !== 'number').map(({ index }) => index);
  const placesAt = indexes(TOWNSHIP, ...PLACES);
  const hasVillages = form.subject === 'village' || form.subject === 'any';
  const [townshipAt = -1] = indexes(TOWNSHIP);
  let lastCode: string | undefined;

  return (cells) => {
    const name = nameIn(cells);
    const codes = codesAt.map((at) => cleanCode(cells[at] ?? ''));
    const villageCode = codes.find((code) => code.length === 12 && isPlainInteger(code) && !code.endsWith('000'));
    const isVillageCode = villageCode !== undefined;
    // A code may have been dragged down into the row of totals.
    const isOwnCode = isVillageCode && villageCode !== lastCode;
    lastCode = villageCode ?? lastCode;
    if (hasVillages && (isOwnCode ? name !== '' : isVillageCode && name.endsWith('村'))) return 'record';

    const filled = cells.filter((text) => text !== '' && !isDash(text));
    const [first] = filled;
    if (first === undefined) return 'blank';
    const hasCode = codes.some((code) => /^[\dA-Z.+]{6,}$/i.test(code));
    if (!hasCode && opensHeader(vocabularyOf(form), cells)) return 'header';
    const hasFigures = inputsAt.filter((at) => isPlainInteger(cells[at] ?? '')).length > 3;
    if (!hasCode && !hasFigures && SIGNATURE.test(fold(first))) return 'signature';
    const isOneText = filled.every((text) => text === first);
    const hasInputs =
      !(isOneText && filled.length > 1 && !isPlainInteger(first)) &&
      inputsAt.some((at) => cells[at] && !isDash(cells[at]));

    // A total's label in another column counts only if the row names no subject, or a record has several rows.
    const labels =
      name && !isPlainInteger(name)
        ? [name, ...placesAt.map((at) => cells[at] ?? '')]
        : cells.filter((text, at) => !inputsAt.includes(at) && (text === first || wordsAt.includes(at)));
    const inner = form.lists.length > 0 ? wordsAt.map((at) => cells[at] ?? '').filter(isTotalName) : [];
    const label = [
      ...labels.map(fold).filter((text) => TOTAL.test(text)),
      ...inner,
      ...(isTotalName(first) ? [first] : []),
    ][0];
    // 和平均 and 北村汇总 may be villages or totals: only their figures can tell.
    if (label === fold(name) && hasInputs && form.subject === 'village' && !SURELY_TOTAL.test(label))
      return 'possibleTotal';
    if (label !== undefined) return fold(label).includes('小计') ? 'subtotal' : 'total';

    if (!hasCode && !hasInputs && /[:：]$/.test(first)) return 'title';
    // An unfilled template row: a row number, a county's code, and formulas that give 0.
    const isUnfilled = (text: string, at: number) =>
      text === '' || text === '0' || (!inputsAt.includes(at) && /^\d{1,6}$/.test(text));
    if (cells.every(isUnfilled)) return 'blank';

    const isAreaCode = codes.some((code) => /^\d{9}(000)?$/.test(code));
    if (hasVillages && !isVillageCode) {
      const place = name || (hasInputs ? '' : first);
      // A township's own row would not name a different township as its location.
      const township = cells[townshipAt] ?? '';
      const isInAnother = !isAreaCode && name !== '' && isTownshipName(township) && township !== name && !hasInputs;
      if (isInAnother && form.subject === 'any') return 'record';
      if (isTownshipName(place) && !isProse(normalizeTownship(place))) {
        if (isAreaCode || !hasInputs) return 'township';
        if (!hasCode || codes.some((code) => code.length === 6)) return 'possibleTownship';
      }
      if (isAreaCode && isAreaName(name) && form.subject === 'village') return 'township';
    }
    if (!hasInputs && !hasCode) {
      const isNamed = /\p{L}/u.test(name) && !isProse(name) && !(isOneText && filled.length > 2);
      if (isNamed) return 'record';

      return filled.some((text) => SIGNATURE.test(fold(text))) ? 'signature' : 'title';
    }
    if (!hasCode && !name && filled.every((text) => isProse(text))) return 'title';
    if (hasVillages && isVillageCode) return 'record';
    if (isAreaCode && form.subject === 'village' && !isVillageName(name)) return 'possibleTotal';
    return name === '' || isAreaName(name) || isTownshipName(name) ? 'possibleTotal' : 'record';
  };
}
