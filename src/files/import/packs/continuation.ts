import { getOrCreate } from '../../../engine/calc/memoize';
import { fold, folded, quote } from '../../../engine/calc/text';
import { fitOf } from '../../../engine/reference/industry-codes';
import { AT, COMBINATION, INDUSTRY_COLUMNS } from '../../../engine/reference/industry-row';
import { manualsFor } from '../../../engine/reference/manual-index';
import { misalignmentOf } from './alignment';
import { bareName, isNothing, type SourceRow } from './reading';

type Cells = (string | undefined)[];

/** A row of an industry table, with what its blank cells continue written out. */
export interface Continued {
  readonly source: SourceRow;
  /** Where a key is in doubt, that of the row above. */
  readonly cells: Cells;
  /** Why it cannot be placed under a combination. */
  readonly fault?: string;
  /** Set if it may be the rest of the combination above, whatever its keys say. */
  readonly mayContinue?: boolean;
  /** How many of its keys are certain, if it begins a combination and leaves the rest open. */
  readonly certainKeys?: number;
}

const KEYS: readonly number[] = [AT.section, AT.product, AT.material, AT.process, AT.scale];
const headerAt = (at: number): string => `“${INDUSTRY_COLUMNS[at]?.header}”`;

/** 463 海水淡化处理行业系数表, but no sentence, and no title that lists several codes. */
const CODED_TITLE =
  /^[#*\s《]*(?:续?表\s*[\d.-]*\s+|续表)?(\d{3,4})(?!\s*[年版])\s*(?=[\u4E00-\u9FFF].*业)(?!.*(?:。|\d{3}))/;

/** The industry of the rows under these titles. The user's code stands unless a title belies it. */
function codesUnder(titles: readonly string[], before: string, typed: string): string {
  return titles.reduce((codes, title) => {
    const code = CODED_TITLE.exec(title.normalize('NFKC'))?.[1];
    if (code && manualsFor(code).length > 0) {
      return typed.length >= code.length && fitOf(typed, code) !== undefined ? typed : code;
    }
    return /系数(表|手册)[^。]{0,6}$/.test(title) && !title.includes('续') ? typed : codes;
  }, before);
}

/** Whether a key is only a piece of its cell, as where a page ends inside it: 气浮（或沉, ≤5 万, 吨/日. */
function isPiece(text: string | undefined, at: number): boolean {
  const name = folded(text ?? '');
  if (at === AT.scale && /\d万$|[万吨]\/$|^万?吨?\/?[日天年]$/.test(name)) return true;
  return name.replace(/[^(]/g, '').length !== name.replace(/[^)]/g, '').length;
}

/** Joins each key that a page's end has cut in two, in the row that begins it, and blanks the rest. */
function withPiecesJoined(rows: readonly SourceRow[]): Cells[] {
  const table = rows.map(({ cells }) => [...cells]);
  const begun = new Map<number, Cells>();
  for (const [index, cells] of table.entries()) {
    const filled = KEYS.filter((at) => cells[at]);
    const joined = (at: number) => bareName(`${begun.get(at)?.[at] ?? ''}${cells[at]}`);
    const isRest =
      rows[index]?.opens === 'page' &&
      filled.some((at) => isPiece(cells[at], at) || isPiece(begun.get(at)?.[at], at)) &&
      filled.every((at) => begun.has(at) && !isPiece(joined(at), at));
    for (const at of filled) {
      const first = begun.get(at);
      if (isRest && first && fold(first[at] ?? '') !== fold(cells[at] ?? '')) first[at] = joined(at);
      if (isRest) cells[at] = '';
      else begun.set(at, cells);
    }
  }
  return table;
}

/** Whether a page opens with names that may be the ends of those above: a new combination would state its medium. */
function mayBeRest({ opens }: SourceRow, cells: Cells, above: Cells): boolean {
  if (opens !== 'page' || cells[AT.medium] !== '' || !above[AT.medium]) return false;
  return [AT.product, AT.material, AT.process].some((at) => cells[at] && cells[at] !== above[at]);
}

/**
 * Writes out what a blank cell continues from the row above, as long as nothing to its left has changed, and across
 * a repeated header. In a table that repeats its code, pollutant and unit on every row, a blank continues nothing.
 */
export function continued(rows: readonly SourceRow[], typedCodes: string): Continued[] {
  const table = withPiecesJoined(rows);
  const isWrittenOut = table.every((cells) => cells[AT.codes] && cells[AT.pollutant] && cells[AT.unit]);
  const isUsed = (at: number) => table.some((cells) => !isNothing(cells[at] ?? ''));
  // A table may begin without a 工段 or a scale, but not without what its other rows are told apart by.
  const needed: number[] = [AT.product, AT.material, AT.process].filter(isUsed);
  // One page may write （或澄清） and the next (或澄清).
  const spellings = new Map<string, string>();
  let above: Cells = [];
  let codes = typedCodes;
  /** The fault of a row's keys, which is that of the rows that continue them. */
  let inherited: (Omit<Continued, 'source' | 'cells'> & { readonly at: number }) | undefined;

  return rows.map((source, index): Continued => {
    codes = codesUnder(source.titles, codes, typedCodes);
    const own = (table[index] ?? []).map((cell, at) =>
      cell && KEYS.includes(at) ? getOrCreate(spellings, folded(cell), () => cell) : cell,
    );
    const misalignment = misalignmentOf(own);
    if (source.fault ?? misalignment) {
      const fault = source.fault ?? `这一行的各格错位了：${misalignment?.sign}。请把各格移到相应的列下。`;
      const cells = [above[AT.codes] ?? codes, ...above.slice(AT.codes + 1, AT.medium)];
      const opens = source.fault ? 'combination' : misalignment?.opens;
      if (opens) above = cells;
      if (opens === 'combination') {
        inherited = {
          fault: `它接着${source.place}，而那一行没有读入。请先改正那一行。`,
          at: AT.scale,
          mayContinue: false,
        };
      }
      return { source, cells, fault };
    }

    let isSame = source.opens !== 'table';
    let doubtful: number | undefined;
    const cells = own.map((cell, at) => {
      const last = above[at] ?? '';
      const text = at === AT.codes ? cell || (isSame && cell === '' && last) || codes : cell;
      if (text === undefined || at > AT.coefficient || isWrittenOut) return text;
      if (cell === undefined && !text) return text;
      const isKey = at < COMBINATION.length;
      const isDoubtful =
        above.length === 0
          ? needed.includes(at) || (at === AT.product && !own[AT.pollutant])
          : isKey && !isSame && !isNothing(last);
      if (!text && isDoubtful) doubtful ??= at;
      const whole = text || (isSame || isKey ? last : '');
      isSame &&= whole === last;
      return whole;
    });

    // A key in doubt stays so until a row states it, or one to its left.
    if (inherited && KEYS.some((at) => at <= (inherited?.at ?? 0) && own[at])) inherited = undefined;
    const piece = KEYS.find((at) => isPiece(own[at], at));
    const mayContinue = source.opens === 'page';
    if (piece !== undefined) {
      const fault = `${headerAt(piece)}${quote(own[piece] ?? '')}不完整，像是在换页处断开了。请连同相邻的一页一起给出，或把名称补全。`;
      inherited = { fault, at: piece, mayContinue };
    } else if (doubtful !== undefined) {
      const certainKeys = own.slice(0, doubtful).some(Boolean) ? doubtful : undefined;
      const cause =
        above.length === 0
          ? '上面又没有可以沿用的行。请连同前一页一起给出，或把它填上'
          : '看不出是不是沿用上一行。请填上';
      inherited = {
        fault: `${headerAt(doubtful)}是空的，${cause}；没有的填“/”。`,
        at: doubtful,
        mayContinue,
        certainKeys,
      };
    } else if (!isWrittenOut && mayBeRest(source, own, above)) {
      const fault = '换页后的名称可能是上一页的后半截。是的，请把名称补全；是新组合的，请填上污染物类别。';
      inherited = { fault, at: AT.scale, mayContinue };
    }
    above = cells;
    return { ...inherited, source, cells };
  });
}
