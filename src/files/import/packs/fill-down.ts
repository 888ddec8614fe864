import { getOrCreate } from '../../../engine/calc/memoize';
import { fold, memoizedFold, quote } from '../../../engine/calc/text';
import { codeMatchScore } from '../../../engine/reference/industry-codes';
import { INDUSTRY_COLUMN_INDEX, COMBINATION_KEYS, INDUSTRY_COLUMNS } from '../../../engine/reference/industry-row';
import { manualsFor } from '../../../engine/reference/manual-index';
import { findMisalignment } from './alignment';
import { cleanName, isBlankCell } from './cell-text';
import type { FilledRow } from './industry-rows';
import type { SourceRow } from './reading';

type Cells = (string | undefined)[];

const KEYS: readonly number[] = [
  INDUSTRY_COLUMN_INDEX.section,
  INDUSTRY_COLUMN_INDEX.product,
  INDUSTRY_COLUMN_INDEX.material,
  INDUSTRY_COLUMN_INDEX.process,
  INDUSTRY_COLUMN_INDEX.scale,
];
const headerAt = (at: number): string => `“${INDUSTRY_COLUMNS[at]?.header}”`;

/** Matches a title such as 463 海水淡化处理行业系数表, but not a sentence or a title with several codes. */
const CODED_TITLE =
  /^[#*\s《]*(?:续?表\s*[\d.-]*\s+|续表)?(\d{3,4})(?!\s*[年版])\s*(?=[\u4E00-\u9FFF].*业)(?!.*(?:。|\d{3}))/;

/** The industry code of the rows under these titles. The user's code applies unless a title contradicts it. */
function codesFromTitles(titles: readonly string[], before: string, typed: string): string {
  return titles.reduce((codes, title) => {
    const code = CODED_TITLE.exec(title.normalize('NFKC'))?.[1];
    if (code && manualsFor(code).length > 0) {
      return typed.length >= code.length && codeMatchScore(typed, code) !== undefined ? typed : code;
    }
    return /系数(表|手册)[^。]{0,6}$/.test(title) && !title.includes('续') ? typed : codes;
  }, before);
}

/** Whether a key is a fragment, as when a page break falls inside its cell: 气浮（或沉, ≤5 万, 吨/日. */
function isFragment(text: string | undefined, at: number): boolean {
  const name = memoizedFold(text ?? '');
  if (at === INDUSTRY_COLUMN_INDEX.scale && /\d万$|[万吨]\/$|^万?吨?\/?[日天年]$/.test(name)) return true;
  return name.replace(/[^(]/g, '').length !== name.replace(/[^)]/g, '').length;
}

/** Joins each key that a page break has split. The first row gets the whole key, and the second a blank. */
function joinFragments(rows: readonly SourceRow[]): Cells[] {
  const table = rows.map(({ cells }) => [...cells]);
  const begun = new Map<number, Cells>();
  for (const [index, cells] of table.entries()) {
    const filled = KEYS.filter((at) => cells[at]);
    const joined = (at: number) => cleanName(`${begun.get(at)?.[at] ?? ''}${cells[at]}`);
    const isRest =
      rows[index]?.opens === 'page' &&
      filled.some((at) => isFragment(cells[at], at) || isFragment(begun.get(at)?.[at], at)) &&
      filled.every((at) => begun.has(at) && !isFragment(joined(at), at));
    for (const at of filled) {
      const first = begun.get(at);
      if (isRest && first && fold(first[at] ?? '') !== fold(cells[at] ?? '')) first[at] = joined(at);
      if (isRest) cells[at] = '';
      else begun.set(at, cells);
    }
  }
  return table;
}

/** Whether a page's first names may be the ends of the names above. A new combination would state its medium. */
function mayContinueNames({ opens }: SourceRow, cells: Cells, above: Cells): boolean {
  if (opens !== 'page' || cells[INDUSTRY_COLUMN_INDEX.medium] !== '' || !above[INDUSTRY_COLUMN_INDEX.medium])
    return false;
  return [INDUSTRY_COLUMN_INDEX.product, INDUSTRY_COLUMN_INDEX.material, INDUSTRY_COLUMN_INDEX.process].some(
    (at) => cells[at] && cells[at] !== above[at],
  );
}

/**
 * Fills each blank cell from the row above, also across a repeated header, as long as no cell to its left has changed.
 * Nothing is filled in a table that repeats its code, pollutant and unit on every row.
 */
export function fillDown(rows: readonly SourceRow[], typedCodes: string): FilledRow[] {
  const table = joinFragments(rows);
  const isWrittenOut = table.every(
    (cells) =>
      cells[INDUSTRY_COLUMN_INDEX.codes] && cells[INDUSTRY_COLUMN_INDEX.pollutant] && cells[INDUSTRY_COLUMN_INDEX.unit],
  );
  const isUsed = (at: number) => table.some((cells) => !isBlankCell(cells[at] ?? ''));
  // The first row may omit the 工段 or the scale, but not a key that distinguishes the other rows.
  const needed: number[] = [
    INDUSTRY_COLUMN_INDEX.product,
    INDUSTRY_COLUMN_INDEX.material,
    INDUSTRY_COLUMN_INDEX.process,
  ].filter(isUsed);
  // One page may write （或澄清） and the next (或澄清).
  const spellings = new Map<string, string>();
  let above: Cells = [];
  let codes = typedCodes;
  /** A problem with a row's keys, which the rows that continue those keys inherit. */
  let inherited: (Omit<FilledRow, 'source' | 'cells'> & { readonly at: number }) | undefined;

  return rows.map((source, index): FilledRow => {
    codes = codesFromTitles(source.titles, codes, typedCodes);
    const given = (table[index] ?? []).map((cell, at) =>
      cell && KEYS.includes(at) ? getOrCreate(spellings, memoizedFold(cell), () => cell) : cell,
    );
    const misalignment = findMisalignment(given);
    if (source.problem ?? misalignment) {
      const problem = source.problem ?? `该行的各格错位了：${misalignment?.sign}。请把各格移到相应的列下。`;
      const cells = [
        above[INDUSTRY_COLUMN_INDEX.codes] ?? codes,
        ...above.slice(INDUSTRY_COLUMN_INDEX.codes + 1, INDUSTRY_COLUMN_INDEX.medium),
      ];
      const opens = source.problem ? 'combination' : misalignment?.opens;
      if (opens) above = cells;
      if (opens === 'combination') {
        const cause = `它接着${source.place}，而那一行未读入。请先改正那一行。`;
        inherited = { problem: cause, at: INDUSTRY_COLUMN_INDEX.scale, mayContinue: false };
      }
      return { source, cells, problem };
    }

    let isSame = source.opens !== 'table';
    let uncertain: number | undefined;
    const cells = given.map((cell, at) => {
      const last = above[at] ?? '';
      const text = at === INDUSTRY_COLUMN_INDEX.codes ? cell || (isSame && cell === '' && last) || codes : cell;
      if (text === undefined || at > INDUSTRY_COLUMN_INDEX.coefficient || isWrittenOut) return text;
      if (cell === undefined && !text) return text;
      const isKey = at < COMBINATION_KEYS.length;
      const isUncertain =
        above.length === 0
          ? needed.includes(at) || (at === INDUSTRY_COLUMN_INDEX.product && !given[INDUSTRY_COLUMN_INDEX.pollutant])
          : isKey && !isSame && !isBlankCell(last);
      if (!text && isUncertain) uncertain ??= at;
      const whole = text || (isSame || isKey ? last : '');
      isSame &&= whole === last;
      return whole;
    });

    // A key stays uncertain until a row states it or a key to its left.
    if (inherited && KEYS.some((at) => at <= (inherited?.at ?? 0) && given[at])) inherited = undefined;
    const fragment = KEYS.find((at) => isFragment(given[at], at));
    const mayContinue = source.opens === 'page';
    if (fragment !== undefined) {
      const problem = `${headerAt(fragment)}${quote(given[fragment] ?? '')}不完整，疑似在换页处断开了。请连同相邻的一页一起给出，或把名称补全。`;
      inherited = { problem, at: fragment, mayContinue };
    } else if (uncertain !== undefined) {
      const certainKeys = given.slice(0, uncertain).some(Boolean) ? uncertain : undefined;
      const cause =
        above.length === 0
          ? '上面又没有可以沿用的行。请连同前一页一起给出，或把它填上'
          : '无法判断是否沿用上一行。请填写';
      const problem = `${headerAt(uncertain)}为空，${cause}；没有的填“/”。`;
      inherited = { problem, at: uncertain, mayContinue, certainKeys };
    } else if (!isWrittenOut && mayContinueNames(source, given, above)) {
      const problem = '换页后的名称可能是上一页的后半截。是的，请把名称补全；是新组合的，请填写污染物类别。';
      inherited = { problem, at: INDUSTRY_COLUMN_INDEX.scale, mayContinue };
    }
    above = cells;
    return { ...inherited, source, cells };
  });
}
