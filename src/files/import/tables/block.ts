import { fold, isTotalName, Refusal } from '../../../engine/calc/text';
import { townshipCode } from '../../../engine/records/places';
import { isTownshipName, mayBeOneTownship, plainTownship } from '../../../engine/records/townships';
import { liesIn } from '../../../engine/reference/regions';
import { unitReader } from '../../spreadsheet/columns/assemble';
import {
  CENSUS_CODE,
  CREDIT_CODE,
  NAME,
  OUTLET,
  PLACES,
  REGION,
  TOWNSHIP,
  YEAR,
} from '../../spreadsheet/columns/heading-columns';
import { codeIn, isVillageName } from '../../spreadsheet/columns/identity';
import { regionNamed } from '../../spreadsheet/columns/region-names';
import type { Layout, TableRow, UnitRead } from '../../spreadsheet/columns/unit-read';
import { type Break, LIKE_SUM, NAMED_TOTAL, ruleBreaks } from './breaks';
import { PlaceColumns } from './place-columns';
import type { SkippedRow } from './reading';
import { isLikeTotal, type RowKind } from './row-kinds';
import { type Mark, Sums } from './sums';

export interface BlockOutput {
  readonly unit: (unit: UnitRead, rows: readonly TableRow[]) => void;
  /** A total or a township's row that the rows read do not make up. */
  readonly short: (row: TableRow) => void;
  readonly skip: (row: TableRow, reason: SkippedRow['reason']) => void;
  readonly note: (note: string) => void;
  /** Says that blank places were filled from above in a column that turned out not to be written so. */
  readonly irregular: () => void;
}

/** The township that stands over some rows. */
interface Heading {
  readonly name: string;
  /** The first 9 digits of its villages' codes: its row's, or else its first village's. Unset if any may follow. */
  code?: string;
}

const sumsFor = ({ bindings }: Layout): Sums =>
  new Sums(bindings.filter(({ column }) => column.kind === 'number').map(({ index }) => index));

/** The rows under one header: gathers them into units, and tells the totals among them. */
export class Block {
  private readonly read: ReturnType<typeof unitReader>;
  private readonly sums: Sums;
  private readonly indexes: ReadonlyMap<string, number>;
  private readonly breaks: (Break & { readonly heading: Heading })[] = [];
  private readonly places: PlaceColumns;
  /** Each unit's rows, by its name, where a unit may have several. */
  private readonly gathered = new Map<string, TableRow[][]>();
  private last: TableRow[] | undefined;
  private hasUnits = false;
  /** Whether a township's row stands over its villages, and not under them. */
  private isHeaded = false;
  private heading: Heading;
  /** The first row, if it could be a total over the rest. It waits for their sum. */
  private opening: { readonly row: TableRow; readonly mark: Mark; readonly heading: Heading } | undefined;
  private lastName = '';
  private lastTownshipCode = '';
  /** The first 9 digits of the units' codes, and '' if one has none. */
  private readonly townshipCodes = new Set<string>();
  /** The township that stood over each gathered unit's first row. */
  private readonly townships = new Map<readonly TableRow[], Heading>();

  constructor(
    private readonly layout: Layout,
    private readonly output: BlockOutput,
    township: string,
    fillsDown: boolean,
  ) {
    this.heading = { name: township };
    const { bindings } = layout;
    this.read = unitReader(layout);
    this.sums = sumsFor(layout);
    this.indexes = new Map([...bindings].reverse().map(({ column, index }) => [column.key, index]));
    this.places = new PlaceColumns(layout, fillsDown);
  }

  /** Names the township of the rows that follow and name none. */
  enter(township: string): void {
    this.heading = { name: township };
  }

  push(row: TableRow, kind: Exclude<RowKind, 'blank' | 'header'>): void {
    const { form } = this.layout;
    const isNameless = kind === 'suspect' && this.text(row, NAME) === '';
    if (kind === 'unit') {
      this.take(row);
      return;
    }
    if (
      kind === 'suspect' &&
      (form.subject === 'area' || form.lists.length > 0) &&
      (!isNameless || form.lists.length > 0)
    ) {
      // Such rows are the rule here, so only what stands above can unmask one.
      const isTotal = isNameless
        ? this.isUnitSum(row)
        : this.mayContain(row) && this.sums.isSum(row, undefined, this.sums.mark(), 2);
      if (isTotal && this.hasOnlyFigures(row)) this.output.skip(row, 'total');
      else this.take(row);
      return;
    }
    if (kind !== 'suspect' && kind !== 'townlike') this.output.skip(row, kind);
    if (kind === 'title' || kind === 'signature') return;
    const { heading } = this;
    this.breaks.push({
      row: this.places.peek(row),
      kind,
      name: this.text(row, NAME),
      mark: this.sums.mark(),
      heading,
    });
    const name = kind === 'township' || kind === 'townlike' ? (row.cells.find(isTownshipName) ?? '') : '';
    this.isHeaded ||= name !== '' && (!this.hasUnits || row.cells.every((text) => !text || text === name));
    if (name && this.isHeaded) {
      this.heading = { name: plainTownship(name), code: /^\d{9}/.exec(this.codeOf(row))?.[0] ?? '' };
      this.places.enter(row);
    }
  }

  finish(): void {
    const { sums, opening, output } = this;
    if (opening) {
      const isSum = sums.isSum(opening.row, opening.mark, sums.mark(), 2);
      this.emit([isSum ? sums.doubted(opening.row, LIKE_SUM) : opening.row], opening.heading);
    }
    const rulings = ruleBreaks(this.breaks, sums, this.layout.form.subject === 'village');
    for (const [each, { skip, unit, note, isShort }] of rulings) {
      if (isShort || (each.kind === 'township' && this.hasNoVillages(each.row))) output.short(each.row);
      if (skip) output.skip(each.row, skip);
      if (unit) this.emit([unit], each.heading);
      if (note) output.note(note);
    }
    for (const [rows, heading] of this.townships) this.emit(rows, heading);
    for (const note of this.places.notes) output.note(note);
    if (this.places.hasFilledWrongly) output.irregular();
  }

  /** Whether the codes show that a township's figures are of no row here, even if they equal some. */
  private hasNoVillages(row: TableRow): boolean {
    const code = this.codeOf(row).slice(0, 9);
    const { townshipCodes: codes } = this;
    const isTelling = this.layout.form.subject === 'village' && /^\d{6}(?!000)\d{3}$/.test(code) && !codes.has('');
    return isTelling && !codes.has(code) && this.sums.figuresOf(row).length > 0;
  }

  /** One city's figures may happen to be the sum of two others'. */
  private mayContain(row: TableRow): boolean {
    const [outer, inner] = [this.text(row, NAME), this.lastName].map((name) => regionNamed(name));
    if (!outer || !inner || outer instanceof Refusal || inner instanceof Refusal)
      return this.layout.form.subject !== 'area';
    return outer !== inner && liesIn(inner, outer);
  }

  private isUnitSum(row: TableRow): boolean {
    const sums = sumsFor(this.layout);
    for (const each of this.last ?? []) sums.add(each);
    return [sums, this.sums].some((each) => each.isSum(row, undefined, each.mark(), 1));
  }

  private hasOnlyFigures({ cells }: TableRow): boolean {
    return this.layout.bindings.every(
      ({ column, index }) => !cells[index] || column.kind === 'number' || column.role === 'heading',
    );
  }

  private text({ cells }: TableRow, key: string): string {
    return cells[this.indexes.get(key) ?? -1] ?? '';
  }

  private codeOf(row: TableRow): string {
    return codeIn(this.text(row, CENSUS_CODE) || this.text(row, REGION));
  }

  /** Whether nothing but its figures could tell the row from a total under a label that we do not know. */
  private mayBeTotal(row: TableRow): boolean {
    if (this.layout.form.subject === 'area' || isVillageName(this.text(row, NAME))) return false;
    return (this.codeOf(row).length <= 6 && this.text(row, CREDIT_CODE) === '') || isLikeTotal(this.text(row, NAME));
  }

  private takeAlone(row: TableRow): void {
    const { sums, heading } = this;
    const mayBeTotal = this.mayBeTotal(row);
    const starts = mayBeTotal ? [undefined, this.breaks[this.breaks.length - 1]?.mark] : [];
    const isNamedTotal = mayBeTotal && isTotalName(this.text(row, NAME));
    if (isNamedTotal || starts.some((from) => sums.isSum(row, from, sums.mark(), 2))) {
      this.breaks.push({ row, kind: 'unit', name: '', mark: sums.mark(), heading });
      this.emit([sums.doubted(row, isNamedTotal ? NAMED_TOTAL : LIKE_SUM)], heading);
      return;
    }
    sums.add(row);
    if (mayBeTotal && !this.hasUnits) this.opening = { row, mark: sums.mark(), heading };
    else this.emit([row], heading);
    this.hasUnits = true;
  }

  private take(given: TableRow): void {
    const code = this.codeOf(given);
    const row = this.places.take(given, code);
    if (!code.startsWith(this.lastTownshipCode || '?'))
      this.townshipCodes.add((this.lastTownshipCode = code.length === 12 ? code.slice(0, 9) : ''));
    this.lastName = this.text(row, NAME) || this.lastName;
    if (this.layout.form.lists.length === 0) {
      this.takeAlone(row);
      return;
    }
    this.sums.add(row);
    this.hasUnits = true;
    const name = fold(this.text(row, NAME));
    const townshipOf = (each: TableRow, heading?: Heading) =>
      plainTownship(this.text(each, TOWNSHIP) || (heading?.name ?? ''));
    const fits = (rows: readonly TableRow[], first = rows[0] ?? row) =>
      [REGION, CENSUS_CODE, CREDIT_CODE, YEAR, ...PLACES].every((key) => {
        const [one, other] = [this.text(row, key), this.text(first, key)];
        return one === '' || other === '' || codeIn(one) === codeIn(other);
      }) &&
      mayBeOneTownship(townshipOf(row, this.heading), townshipOf(first, this.townships.get(rows))) &&
      (this.text(row, OUTLET) === this.text(first, OUTLET) || (!name && !this.text(row, OUTLET)));
    const namesakes = this.gathered.get(name) ?? [];
    const rows = (name ? [...namesakes].reverse() : [this.last]).find((each) => each && fits(each));
    this.last = rows ?? [];
    this.last.push(row);
    if (rows) return;
    this.gathered.set(name, [...namesakes, this.last]);
    this.townships.set(this.last, this.heading);
  }

  private emit(rows: readonly TableRow[], heading: Heading): void {
    const unit = this.read(rows);
    const { subject } = unit;
    const code = heading.code === undefined ? undefined : townshipCode(subject);
    if (code) heading.code ||= code;
    const isWithin = heading.name !== '' && !subject.township && (!code || code === heading.code);
    const placed = isWithin ? { ...unit, subject: { ...subject, township: heading.name } } : unit;
    this.output.unit(placed, rows);
  }
}
