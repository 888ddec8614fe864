import { fold, isTotalName, ValidationError } from '../../../engine/calc/text';
import { townshipCode } from '../../../engine/records/places';
import { isTownshipName, mayBeOneTownship, normalizeTownship } from '../../../engine/records/townships';
import { liesIn } from '../../../engine/reference/regions';
import {
  CENSUS_CODE,
  CREDIT_CODE,
  OUTLET,
  PLACES,
  REGION,
  TOWNSHIP,
  YEAR,
} from '../../spreadsheet/columns/heading-columns';
import { cleanCode, isVillageName } from '../../spreadsheet/columns/identity';
import type { ColumnLayout, TableRow, ParsedSubject } from '../../spreadsheet/columns/parsed-subject';
import { findRegionByName } from '../../spreadsheet/columns/region-names';
import { createSubjectReader } from '../../spreadsheet/columns/subject-reader';
import { ColumnSums } from './column-sums';
import { detectTotals, LOOKS_LIKE_SUM, NAMED_TOTAL, type TotalCandidate } from './detect-totals';
import { PlaceColumns } from './place-columns';
import type { SkippedRow } from './reading';
import { createNameReader, looksLikeTotal, type RowKind } from './row-kinds';

interface BlockOutput {
  readonly record: (record: ParsedSubject, rows: readonly TableRow[]) => void;
  /** Reports a total or a township's row that the rows read do not add up to. */
  readonly missingRows: (row: TableRow) => void;
  readonly skip: (row: TableRow, reason: SkippedRow['reason']) => void;
  readonly note: (note: string) => void;
  /** Reports that blank places were filled down in a column that turned out not to be written that way. */
  readonly filledWrongly: () => void;
}

/** The township named above a group of rows. */
interface TownshipHeading {
  readonly name: string;
  /** The first 9 digits of its villages' codes, from its own row or its first village. Unset if any code may follow. */
  code?: string;
}

type Candidate = TotalCandidate & { readonly heading: TownshipHeading };

const sumsFor = ({ bindings }: ColumnLayout): ColumnSums =>
  new ColumnSums(bindings.filter(({ column }) => column.kind === 'number').map(({ index }) => index));

/** The rows under one header. Groups them into records, and detects the totals among them. */
export class TableBlock {
  private readonly read: ReturnType<typeof createSubjectReader>;
  private readonly nameIn: ReturnType<typeof createNameReader>;
  private readonly sums: ColumnSums;
  private readonly indexes: ReadonlyMap<string, number>;
  private readonly candidates: Candidate[] = [];
  private readonly places: PlaceColumns;
  /** The rows of each record by subject name, for forms in which a record may have several rows. */
  private readonly rowsByName = new Map<string, TableRow[][]>();
  private lastRows: TableRow[] | undefined;
  private hasRecords = false;
  /** Whether township rows come before their villages, not after them. */
  private townshipsComeFirst = false;
  private heading: TownshipHeading;
  /** The first row, if it may be the total of the others. It is held back until their sum is known. */
  private pendingFirst: Omit<Candidate, 'kind' | 'name'> | undefined;
  private lastName = '';
  private lastTownshipCode = '';
  /** The first 9 digits of the subjects' codes, and '' if some subject has no code. */
  private readonly townshipCodes = new Set<string>();
  /** The township named above the first row of each record in `rowsByName`. */
  private readonly townships = new Map<readonly TableRow[], TownshipHeading>();

  constructor(
    private readonly layout: ColumnLayout,
    private readonly output: BlockOutput,
    township: string,
    fillsDown: boolean,
  ) {
    this.heading = { name: township };
    this.read = createSubjectReader(layout);
    this.nameIn = createNameReader(layout);
    this.sums = sumsFor(layout);
    this.indexes = new Map([...layout.bindings].reverse().map(({ column, index }) => [column.key, index]));
    this.places = new PlaceColumns(layout, fillsDown);
  }

  /** Sets the default township of the rows that follow. */
  setTownship(township: string): void {
    this.heading = { name: township };
  }

  push(row: TableRow, kind: Exclude<RowKind, 'blank' | 'header'>): void {
    const { form } = this.layout;
    const isNameless = kind === 'possibleTotal' && this.nameIn(row.cells) === '';
    if (kind === 'record') {
      this.addRow(row);
      return;
    }
    if (kind === 'possibleTotal' && (form.lists.length > 0 || (form.subject === 'area' && !isNameless))) {
      // In these forms such rows are normal, so one is a total only if it equals the sum of the rows above.
      const isTotal = isNameless
        ? this.isSumOfAbove(row)
        : this.mayContain(row) && this.sums.isSum(row, undefined, this.sums.snapshot(), 2);
      if (isTotal && this.hasOnlyFigures(row)) this.output.skip(row, 'total');
      else this.addRow(row);
      return;
    }
    if (kind !== 'possibleTotal' && kind !== 'possibleTownship') this.output.skip(row, kind);
    if (kind === 'title' || kind === 'signature') return;
    const { heading } = this;
    const snapshot = this.sums.snapshot();
    this.candidates.push({ row: this.places.peek(row), kind, name: this.nameIn(row.cells), snapshot, heading });
    const name = kind === 'township' || kind === 'possibleTownship' ? (row.cells.find(isTownshipName) ?? '') : '';
    this.townshipsComeFirst ||= name !== '' && (!this.hasRecords || row.cells.every((text) => !text || text === name));
    if (name && this.townshipsComeFirst) {
      this.heading = { name: normalizeTownship(name), code: /^\d{9}/.exec(this.codeOf(row))?.[0] ?? '' };
      this.places.enter(row);
    }
  }

  finish(): void {
    const { sums, pendingFirst, output } = this;
    if (pendingFirst) {
      const isSum = sums.isSum(pendingFirst.row, pendingFirst.snapshot, sums.snapshot(), 2);
      this.emit([isSum ? sums.withQuestion(pendingFirst.row, LOOKS_LIKE_SUM) : pendingFirst.row], pendingFirst.heading);
    }
    const decisions = detectTotals(this.candidates, sums, this.layout.form.subject === 'village');
    for (const [each, { skip, recordRow: record, note, hasMissingRows: isShort }] of decisions) {
      if (isShort || (each.kind === 'township' && this.hasNoVillages(each.row))) output.missingRows(each.row);
      if (skip) output.skip(each.row, skip);
      if (record) this.emit([record], each.heading);
      if (note) output.note(note);
    }
    for (const [rows, heading] of this.townships) this.emit(rows, heading);
    for (const note of this.places.notes) output.note(note);
    if (this.places.hasFilledWrongly) output.filledWrongly();
  }

  /** Whether the codes show that no row here is a village of this township, even if some rows add up to it. */
  private hasNoVillages(row: TableRow): boolean {
    const code = this.codeOf(row).slice(0, 9);
    const { townshipCodes: codes } = this;
    const hasCodes = this.layout.form.subject === 'village' && /^\d{6}(?!000)\d{3}$/.test(code) && !codes.has('');
    return hasCodes && !codes.has(code) && this.sums.figuresOf(row).length > 0;
  }

  /** Whether the row's region can contain the previous row's: one city may equal the sum of two others by chance. */
  private mayContain(row: TableRow): boolean {
    const [outer, inner] = [this.nameIn(row.cells), this.lastName].map((name) => findRegionByName(name));
    if (!outer || !inner || outer instanceof ValidationError || inner instanceof ValidationError)
      return this.layout.form.subject !== 'area';
    return outer !== inner && liesIn(inner, outer);
  }

  private isSumOfAbove(row: TableRow): boolean {
    const sums = sumsFor(this.layout);
    for (const each of this.lastRows ?? []) sums.add(each);
    return [sums, this.sums].some((each) => each.isSum(row, undefined, each.snapshot(), 1));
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
    return cleanCode(this.text(row, CENSUS_CODE) || this.text(row, REGION));
  }

  /** Whether the row may be a total under an unknown label, which only its figures can show. */
  private mayBeTotal(row: TableRow): boolean {
    if (this.layout.form.subject === 'area' || isVillageName(this.nameIn(row.cells))) return false;
    return (
      (this.codeOf(row).length <= 6 && this.text(row, CREDIT_CODE) === '') || looksLikeTotal(this.nameIn(row.cells))
    );
  }

  private addSingleRow(row: TableRow): void {
    const { sums, heading } = this;
    const mayBeTotal = this.mayBeTotal(row);
    const starts = mayBeTotal ? [undefined, this.candidates[this.candidates.length - 1]?.snapshot] : [];
    const isNamedTotal = mayBeTotal && isTotalName(this.nameIn(row.cells));
    if (isNamedTotal || starts.some((from) => sums.isSum(row, from, sums.snapshot(), 2))) {
      this.candidates.push({ row, kind: 'record', name: '', snapshot: sums.snapshot(), heading });
      this.emit([sums.withQuestion(row, isNamedTotal ? NAMED_TOTAL : LOOKS_LIKE_SUM)], heading);
      return;
    }
    sums.add(row);
    if (mayBeTotal && !this.hasRecords) this.pendingFirst = { row, snapshot: sums.snapshot(), heading };
    else this.emit([row], heading);
    this.hasRecords = true;
  }

  private addRow(given: TableRow): void {
    const code = this.codeOf(given);
    const row = this.places.take(given, code);
    if (!code.startsWith(this.lastTownshipCode || '?'))
      this.townshipCodes.add((this.lastTownshipCode = code.length === 12 ? code.slice(0, 9) : ''));
    this.lastName = this.nameIn(row.cells) || this.lastName;
    if (this.layout.form.lists.length === 0) {
      this.addSingleRow(row);
      return;
    }
    this.sums.add(row);
    this.hasRecords = true;
    const name = fold(this.nameIn(row.cells));
    const townshipOf = (each: TableRow, heading?: TownshipHeading) =>
      normalizeTownship(this.text(each, TOWNSHIP) || (heading?.name ?? ''));
    const fits = (rows: readonly TableRow[], first = rows[0] ?? row) =>
      [REGION, CENSUS_CODE, CREDIT_CODE, YEAR, ...PLACES].every((key) => {
        const [one, other] = [this.text(row, key), this.text(first, key)];
        return one === '' || other === '' || cleanCode(one) === cleanCode(other);
      }) &&
      mayBeOneTownship(townshipOf(row, this.heading), townshipOf(first, this.townships.get(rows))) &&
      (this.text(row, OUTLET) === this.text(first, OUTLET) || (!name && !this.text(row, OUTLET)));
    const sameName = this.rowsByName.get(name) ?? [];
    const rows = (name ? [...sameName].reverse() : [this.lastRows]).find((each) => each && fits(each));
    this.lastRows = rows ?? [];
    this.lastRows.push(row);
    if (rows) return;
    this.rowsByName.set(name, [...sameName, this.lastRows]);
    this.townships.set(this.lastRows, this.heading);
  }

  private emit(rows: readonly TableRow[], heading: TownshipHeading): void {
    const record = this.read(rows);
    const { subject } = record;
    const code = heading.code === undefined ? undefined : townshipCode(subject);
    if (code) heading.code ||= code;
    const isWithin = heading.name !== '' && !subject.township && (!code || code === heading.code);
    const placed = isWithin ? { ...record, subject: { ...subject, township: heading.name } } : record;
    this.output.record(placed, rows);
  }
}
