import { columnName } from '../../../engine/calc/column-name';
import { memoize } from '../../../engine/calc/memoize';
import { quote, ValidationError } from '../../../engine/calc/text';
import { isUnit } from '../../../engine/calc/written-units';
import { regionsOverlap, subjectRegion, findCanonicalRegion, canonicalRegion } from '../../../engine/records/places';
import { isTownshipName } from '../../../engine/records/townships';
import { findRegion, liesIn, type Region } from '../../../engine/reference/regions';
import type { TableColumn } from '../../spreadsheet/columns';
import { CENSUS_CODE, PLACES, REGION, YEAR } from '../../spreadsheet/columns/heading-columns';
import { cleanCode } from '../../spreadsheet/columns/identity';
import type { TableRow, ParsedSubject } from '../../spreadsheet/columns/parsed-subject';
import { findPlaceByName } from '../../spreadsheet/columns/region-names';
import { hasStages } from '../../spreadsheet/columns/stage-cells';
import { normalizeHeader } from '../../spreadsheet/headers/text';
import { isPlainInteger, isDash } from '../../spreadsheet/read/cells';
import type { HeaderAnalysis } from './analyse-header';
import { findReportingYear, isOutOfUse, namesRegion, resembles, saysInactive, statesUnit } from './column-hints';
import type { ColumnReading } from './reading';

/** A column that is not read, and that the user has made no choice about. */
interface UnreadColumn {
  readonly index: number;
  readonly title: string;
  /** The lowest text of the header, normalised for comparison. */
  readonly name: string;
  readonly isRegion: boolean;
  /** The form's columns that the sheet lacks and that this column resembles. */
  readonly lookalikes: readonly TableColumn[];
  /** Set if a plain integer in this column can be ignored, like a row number. */
  readonly ignoresCounts: boolean;
  readonly hintsIn: (text: string) => { readonly year?: string; readonly isOutOfUse: boolean };
}

function unreadColumn(index: number, header: string, lookalikes: readonly TableColumn[]): UnreadColumn {
  const name = normalizeHeader(lowestHeading(header));
  const isRegion = namesRegion(name);
  const hintsIn = memoize((text) => ({ year: findReportingYear(name, text), isOutOfUse: isOutOfUse(name, text) }));
  const takesCounts = ['0', '1', '2020'].map(hintsIn).some((hints) => hints.year !== undefined || hints.isOutOfUse);
  const ignoresCounts = !takesCounts && !isRegion && lookalikes.length === 0;
  const title = titleOf({ letter: columnName(index), header });
  return { index, title, name, isRegion, lookalikes, ignoresCounts, hintsIn };
}

const lowestHeading = (header: string): string => header.split(' / ').pop() ?? '';

const isFigure = (text: string): boolean => /^[\d０-９.]/.test(text);
const isBareFigure = (text: string): boolean => /^[\d０-９,.，．]+$/.test(text) && /[1-9１-９]/.test(text);

const titleOf = ({ letter, header }: Pick<ColumnReading, 'letter' | 'header'>): string =>
  `${letter} 列${header && quote(header)}`;

function findRegionInCell({ isRegion, name }: UnreadColumn, text: string, near?: Region): Region | undefined {
  if (/^\d/.test(text)) return isRegion ? findRegion(cleanCode(text)) : undefined;
  const isPlace = isRegion || name.endsWith('地址');
  const place = isPlace || /[省市县区旗]$/.test(text) ? findPlaceByName(text, near) : undefined;
  if (!place || place instanceof ValidationError) return undefined;
  // 城区 and 东区 are districts somewhere, and also plain words.
  return isPlace || (!place.rest && text.length > 2) ? place.region : undefined;
}

/** Checks, row by row, whether a column that is unread or only guessed at could change a total. */
export class ColumnChecker {
  private readonly unread: UnreadColumn[];
  private readonly guessed: readonly ColumnReading[];
  /** Year or code columns that duplicate an earlier column, and so are not read. */
  private readonly duplicates: readonly (readonly [first: ColumnReading, second: ColumnReading])[];
  private readonly regionsAt: readonly number[];
  private readonly notes = new Map<number, Pick<ColumnReading, 'note' | 'isDoubtful'>>();

  /** `chosen` has the indexes of the columns that the user has assigned or left out. */
  constructor(
    private readonly analysis: HeaderAnalysis,
    chosen: ReadonlyMap<number, unknown>,
    private width: number,
  ) {
    const { layout, columns } = analysis;
    const bound = new Set(layout.bindings.map(({ column }) => column));
    // If there are `unplaced` columns, every row is already a draft.
    const missing =
      layout.unplaced.length > 0
        ? []
        : layout.form.columns.filter((each) => each.role === 'input' && !bound.has(each) && !each.isRare);
    this.guessed = columns.filter(({ isGuess }) => isGuess);
    this.duplicates = [YEAR, REGION, CENSUS_CODE].flatMap((key) => {
      const [first, ...others] = columns.filter((each) => each.key === key);
      return first ? others.map((other) => [first, other] as const) : [];
    });
    this.regionsAt = layout.bindings.flatMap(({ column, index }) =>
      [REGION, ...PLACES].includes(column.key) ? index : [],
    );
    this.unread = Array.from({ length: width }, (_, index) => index).flatMap((index) => {
      const { key, header = '', isDoubtful } = columns.find((each) => each.index === index) ?? {};
      if (key || chosen.has(index)) return [];
      const last = lowestHeading(header);
      const mayBeFormColumn = isDoubtful || /(生产|运行|工作)时间/.test(last);
      const lookalikes = mayBeFormColumn
        ? missing.filter(({ label, aliases }) => [label, ...aliases].some((each) => resembles(last, each)))
        : [];
      return unreadColumn(index, header, lookalikes);
    });
  }

  /** `year` is the year stated in the record's year column or in the sheet's title. */
  check(record: ParsedSubject, rows: readonly TableRow[], year: string | undefined): { year?: string; doubt?: string } {
    let doubt = '';
    const { name } = record.subject;
    if (/[)）]$/.test(name) && saysInactive(name.replace(/^[^(（]*/, ''))) doubt = `名称写的是${quote(name)}。`;
    for (const row of rows) {
      this.widen(row.cells.length);
      for (const column of this.unread) {
        const text = row.cells[column.index] ?? '';
        if (text === '' || (column.ignoresCounts && isPlainInteger(text)) || isDash(text)) continue;
        const stated = column.hintsIn(text).year;
        if (stated && year === undefined) this.notes.set(column.index, { note: '按年份读取。', isDoubtful: false });
        year ??= stated;
        const mayBe = stated && !year?.includes(stated) ? '年份' : this.meaningOf(column, text, record, row);
        if (!mayBe) continue;
        const note = `未读入，但可能是${mayBe}。请指定它是哪一列，或设为不导入。`;
        this.notes.set(column.index, { note, isDoubtful: true });
        if (!doubt.includes(column.title)) doubt += `${column.title}写着${quote(text)}，可能是${mayBe}，但未读入。`;
      }
      for (const [first, second] of this.duplicates) {
        const [one = '', other = ''] = [first, second].map(({ index }) => /\d+/.exec(row.cells[index] ?? '')?.[0]);
        if (!one.startsWith(other) && !other.startsWith(one) && !doubt.includes(titleOf(second)))
          doubt += `${titleOf(second)}与 ${titleOf(first)}不同，只读了后者。`;
      }
      for (const column of this.guessed) {
        if (isBareFigure(row.cells[column.index] ?? '') && !doubt.includes(titleOf(column)))
          doubt += `${titleOf(column)}：${column.note}`;
      }
    }
    return { year, doubt: doubt || undefined };
  }

  /** The sheet's columns, with the notes that checking the rows has added. */
  get columns(): ColumnReading[] {
    return this.analysis.columns.map((column) => ({ ...column, ...this.notes.get(column.index) }));
  }

  /** Adds columns to the right of the header, where a row may have a comment. */
  private widen(width: number): void {
    for (; this.width < width; this.width += 1) this.unread.push(unreadColumn(this.width, '', []));
  }

  private meaningOf(column: UnreadColumn, text: string, record: ParsedSubject, row: TableRow): string | undefined {
    if (column.hintsIn(text).isOutOfUse) return '该单位的状态';
    if (statesUnit(text) || this.isStrayUnit(column, text)) return '该行的计量单位';
    if (this.isElsewhere(column, text, record, row)) return '所在地区';
    const lookalike = column.lookalikes.find(({ kind }) => (kind === 'number') === isFigure(text));
    return lookalike && quote(lookalike.title);
  }

  /** Whether a factory's sheet has a unit in a column that belongs to none of its figures. */
  private isStrayUnit({ index, name }: UnreadColumn, text: string): boolean {
    const { form, bindings } = this.analysis.layout;
    const isUsed = bindings.some(({ unitIndex }) => unitIndex === index);
    return name.endsWith('单位') && !isUsed && hasStages(form) && isUnit(text);
  }

  private isElsewhere(column: UnreadColumn, text: string, { subject }: ParsedSubject, { cells }: TableRow): boolean {
    const hasRegionCell = this.regionsAt.some((at) => cells[at]);
    if (!column.isRegion && (subject.region !== this.analysis.layout.region || hasRegionCell)) return false;
    const own = subjectRegion(subject);
    if (!own) return false;
    const named = findRegionInCell(column, text, findCanonicalRegion(subject.region));
    const isStated = subject.censusCode.startsWith(subject.region) || hasRegionCell;
    if (!named) return column.isRegion && !isStated && !isTownshipName(text);
    return isStated ? !regionsOverlap(own, canonicalRegion(named)) : !liesIn(own, canonicalRegion(named));
  }
}
