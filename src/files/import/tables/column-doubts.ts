import { columnName } from '../../../engine/calc/column-name';
import { memoize } from '../../../engine/calc/memoize';
import { quote, Refusal } from '../../../engine/calc/text';
import { overlap, placeOf, regionOf, standingRegion } from '../../../engine/records/places';
import { isTownshipName } from '../../../engine/records/townships';
import { findRegion, liesIn, type Region } from '../../../engine/reference/regions';
import type { TableColumn } from '../../spreadsheet/columns';
import { CENSUS_CODE, PLACES, REGION, YEAR } from '../../spreadsheet/columns/heading-columns';
import { codeIn } from '../../spreadsheet/columns/identity';
import { placeNamed } from '../../spreadsheet/columns/region-names';
import type { TableRow, UnitRead } from '../../spreadsheet/columns/unit-read';
import { plainName } from '../../spreadsheet/headers/text';
import { isCount, isDash } from '../../spreadsheet/read/cells';
import { isOutOfUse, namesRegion, resembles, statesUnit, saysEnded, yearIn } from './column-hints';
import type { Understood } from './layout';
import type { ColumnReading } from './reading';

/** A column that is not read, and that the user has not ruled on. */
interface Unused {
  readonly index: number;
  readonly title: string;
  /** The last text of its header, as names are compared. */
  readonly name: string;
  readonly isRegion: boolean;
  /** The columns of ours that the sheet lacks, and that it may be. */
  readonly lookalikes: readonly TableColumn[];
  /** Set if a bare count in it can mean nothing, as a running number does. */
  readonly ignoresCounts: boolean;
  readonly hintsIn: (text: string) => { readonly year?: string; readonly isOutOfUse: boolean };
}

function unusedColumn(index: number, header: string, lookalikes: readonly TableColumn[]): Unused {
  const name = plainName(lastOf(header));
  const isRegion = namesRegion(name);
  const hintsIn = memoize((text) => ({ year: yearIn(name, text), isOutOfUse: isOutOfUse(name, text) }));
  const takesCounts = ['0', '1', '2020'].map(hintsIn).some((hints) => hints.year !== undefined || hints.isOutOfUse);
  const ignoresCounts = !takesCounts && !isRegion && lookalikes.length === 0;
  return {
    index,
    title: titleOf({ letter: columnName(index), header }),
    name,
    isRegion,
    lookalikes,
    ignoresCounts,
    hintsIn,
  };
}

const lastOf = (header: string): string => header.split(' / ').pop() ?? '';

const isFigure = (text: string): boolean => /^[\d０-９.]/.test(text);
const isBareFigure = (text: string): boolean => /^[\d０-９,.，．]+$/.test(text) && /[1-9１-９]/.test(text);

const titleOf = ({ letter, header }: Pick<ColumnReading, 'letter' | 'header'>): string =>
  `${letter} 列${header && quote(header)}`;

function regionIn({ isRegion, name }: Unused, text: string, near: Region | undefined): Region | undefined {
  if (/^\d/.test(text)) return isRegion ? findRegion(codeIn(text)) : undefined;
  const isPlace = isRegion || name.endsWith('地址');
  const place = isPlace || /[省市县区旗]$/.test(text) ? placeNamed(text, near) : undefined;
  if (!place || place instanceof Refusal) return undefined;
  // 城区 and 东区 are districts somewhere, and also plain words.
  return isPlace || (!place.rest && text.length > 2) ? place.region : undefined;
}

/** Finds, row by row, what the columns that are not read or are only guessed at could change in a total. */
export class ColumnDoubts {
  private readonly unused: Unused[];
  private readonly guessed: readonly ColumnReading[];
  /** The columns of a year or a code that an earlier column also gives, and that are therefore not read. */
  private readonly seconds: readonly (readonly [first: ColumnReading, second: ColumnReading])[];
  private readonly regionsAt: readonly number[];
  private readonly notes = new Map<number, Pick<ColumnReading, 'note' | 'isDoubtful'>>();

  /** `chosen` has the indexes of the columns that the user has assigned or left out. */
  constructor(
    private readonly understood: Understood,
    chosen: ReadonlyMap<number, unknown>,
    private width: number,
  ) {
    const { layout, columns } = understood;
    const bound = new Set(layout.bindings.map(({ column }) => column));
    // With `unplaced` columns every row is a draft already.
    const lacking =
      layout.unplaced.length > 0
        ? []
        : layout.form.columns.filter((each) => each.role === 'input' && !bound.has(each) && !each.isRare);
    this.guessed = columns.filter(({ isGuess }) => isGuess);
    this.seconds = [YEAR, REGION, CENSUS_CODE].flatMap((key) => {
      const [first, ...others] = columns.filter((each) => each.key === key);
      return first ? others.map((other) => [first, other] as const) : [];
    });
    this.regionsAt = layout.bindings.flatMap(({ column, index }) =>
      [REGION, ...PLACES].includes(column.key) ? index : [],
    );
    this.unused = Array.from({ length: width }, (_, index) => index).flatMap((index) => {
      const { key, header = '', isDoubtful } = columns.find((each) => each.index === index) ?? {};
      if (key || chosen.has(index)) return [];
      const last = lastOf(header);
      const mayBeOurs = isDoubtful || /(生产|运行|工作)时间/.test(last);
      const lookalikes = mayBeOurs
        ? lacking.filter(({ label, aliases }) => [label, ...aliases].some((each) => resembles(last, each)))
        : [];
      return unusedColumn(index, header, lookalikes);
    });
  }

  /** `year` is the one that the unit's cell or its title states. */
  check(unit: UnitRead, rows: readonly TableRow[], year: string | undefined): { year?: string; doubt?: string } {
    let doubt = '';
    const { name } = unit.subject;
    if (/[)）]$/.test(name) && saysEnded(name.replace(/^[^(（]*/, ''))) doubt = `名称写的是${quote(name)}。`;
    for (const row of rows) {
      this.widen(row.cells.length);
      for (const column of this.unused) {
        const text = row.cells[column.index] ?? '';
        if (text === '' || (column.ignoresCounts && isCount(text)) || isDash(text)) continue;
        const stated = column.hintsIn(text).year;
        if (stated && year === undefined) this.notes.set(column.index, { note: '按年份读取。', isDoubtful: false });
        year ??= stated;
        const mayBe = stated && !year?.includes(stated) ? '年份' : this.meaningOf(column, text, unit, row);
        if (!mayBe) continue;
        this.notes.set(column.index, {
          note: `没有读入，但可能是${mayBe}。请指定它是哪一列，或设为不导入。`,
          isDoubtful: true,
        });
        if (!doubt.includes(column.title)) doubt += `${column.title}写着${quote(text)}，可能是${mayBe}，但没有读入。`;
      }
      for (const [first, second] of this.seconds) {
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

  /** The sheet's columns, with what its rows have shown of them. */
  get columns(): ColumnReading[] {
    return this.understood.columns.map((column) => ({ ...column, ...this.notes.get(column.index) }));
  }

  /** A remark may stand beside the table. */
  private widen(width: number): void {
    for (; this.width < width; this.width += 1) this.unused.push(unusedColumn(this.width, '', []));
  }

  private meaningOf(column: Unused, text: string, unit: UnitRead, row: TableRow): string | undefined {
    if (column.hintsIn(text).isOutOfUse) return '这个单位的状态';
    if (statesUnit(text)) return '这一行的计量单位';
    if (this.isElsewhere(column, text, unit, row)) return '所在地区';
    const ours = column.lookalikes.find(({ kind }) => (kind === 'number') === isFigure(text));
    return ours && quote(ours.title);
  }

  private isElsewhere(column: Unused, text: string, { subject }: UnitRead, { cells }: TableRow): boolean {
    if (
      !column.isRegion &&
      (subject.region !== this.understood.layout.region || this.regionsAt.some((at) => cells[at]))
    )
      return false;
    const own = placeOf(subject);
    if (!own) return false;
    const named = regionIn(column, text, regionOf(subject.region));
    const isStated = subject.censusCode.startsWith(subject.region) || this.regionsAt.some((at) => cells[at]);
    if (!named) return column.isRegion && !isStated && !isTownshipName(text);
    return isStated ? !overlap(own, standingRegion(named)) : !liesIn(own, standingRegion(named));
  }
}
