import type { UnreadFigures } from '../../../engine/aggregate/bulk/unread-figures';
import { toHalfWidth } from '../../../engine/calc/number-text';
import type { TableForm } from '../../spreadsheet/columns';
import type { ColumnBinding, TableRow } from '../../spreadsheet/columns/parsed-subject';
import { hasStages } from '../../spreadsheet/columns/stage-cells';
import { continuesHeader, opensHeader, startHeader } from '../../spreadsheet/headers/rows';
import { analyseHeader, type HeaderAnalysis } from './analyse-header';
import { ColumnChecker } from './column-checker';
import { findRowRegion, IgnoredRows } from './ignored-rows';
import { Preamble } from './preamble';
import type { ColumnChoice, ReadOptions, SheetReading, SkippedRow, TableRecord } from './reading';
import { withDittos, withRowUnits } from './row-cells';
import { createRowClassifier } from './row-kinds';
import { TableBlock } from './table-block';
import { isRosterHeader, vocabularyOf } from './vocabulary';

/** The search for a header stops after this row. */
const MAX_HEADER_ROW = 200;

const GARBLED = '文件中的汉字成了问号或乱码，无法识别表头。请从原表重新另存为 xlsx，或 UTF-8 编码的 CSV。';
const TOO_MANY_CELLS =
  '该行的格数比表头多，各列可能错了位，可能是数字或名称中的逗号没有加引号。请在原表中核对该行，或另存为 xlsx 后再导入。';

const NO_HEADER = '它们上方没有这种表的表头。是本表数据的，请按模板补上表头；不是的，请移到其他文件。';
const OUTSIDE_TABLE = '它们疑似标题或注释，或者不在表头的各列之下。是本表数据的，请按表头逐格填写；不是的，请删除。';
const MISSING_ROWS = '疑似合计或乡镇的数，却不是读到的各村之和，可能漏了村。请补上各村的行，或改正、删除该行。';

/** The table whose rows are being read. */
interface OpenTable {
  readonly analysis: HeaderAnalysis;
  readonly block: TableBlock;
  readonly classify: ReturnType<typeof createRowClassifier>;
  readonly width: number;
  readonly year: string | undefined;
  readonly withUnits: readonly ColumnBinding[];
  /** The last record's row, if the form reads 同上. */
  above?: TableRow;
}

/** Reads one sheet, a row at a time, and passes on each record as soon as it is complete. */
export class SheetReader {
  private readonly skipped: SkippedRow[] = [];
  private readonly notes: string[] = [];
  private readonly withoutHeader: IgnoredRows;
  private readonly outsideTable: IgnoredRows;
  private readonly unmatchedTotals: UnreadFigures[] = [];
  private header: TableRow[] = [];
  /** The lines since the last record that are not part of the table. */
  private lines: TableRow[] = [];
  private first: (HeaderAnalysis & { readonly headerRows: number[]; readonly checker: ColumnChecker }) | undefined;
  private current: OpenTable | undefined;
  private recordCount = 0;
  private hasFilledWrongly = false;
  private readonly preamble: Preamble;
  private minWidth = Infinity;
  /** The last row's number, if it is a record's row and has fewer cells than any before it. */
  private shortRow: number | undefined;

  constructor(
    private readonly form: TableForm,
    private readonly origin: { readonly file: string; readonly sheet: string },
    private readonly onRecord: (record: TableRecord) => void,
    private readonly options: ReadOptions = {},
  ) {
    this.preamble = new Preamble(form, origin.sheet, options.region);
    this.withoutHeader = new IgnoredRows(form, NO_HEADER);
    this.outsideTable = new IgnoredRows(form, OUTSIDE_TABLE);
  }

  push(row: TableRow): void {
    const { form, header } = this;
    if (header.length > 0) {
      if (!row.cells.some(Boolean)) return;
      if (continuesHeader(vocabularyOf(form), header, row.cells)) {
        header.push(row);
        return;
      }
      this.closeHeader(row);
    }
    const { current } = this;
    const isPastHeader = !this.first?.isTable && row.number > MAX_HEADER_ROW;
    if (isPastHeader) this.withoutHeader.add(row);
    if (!current && (isPastHeader || !row.cells.some(Boolean))) return;
    const kind =
      current?.classify(row.cells) ??
      (opensHeader(vocabularyOf(form), row.cells) || isRosterHeader(form, row.cells) ? 'header' : 'title');
    if (kind === 'blank') {
      // The first digits of a code may be all that is left of a row.
      if (row.cells.length === 1 && /^\d+$/.test(row.cells[0] ?? '') && this.minWidth > 1) this.shortRow = row.number;
      return;
    }
    this.shortRow = undefined;
    if (kind === 'header') {
      this.openHeader(row);
      return;
    }
    if (kind === 'title' || kind === 'signature') {
      this.lines.push(row);
      if (current) this.outsideTable.add(row);
    }
    if (!current) {
      this.skip(row, 'title');
      return;
    }
    if (kind !== 'record' && kind !== 'possibleTotal' && kind !== 'possibleTownship') {
      current.block.push(row, kind);
      return;
    }

    if (this.lines.length > 0) this.lines = [];
    const { length } = row.cells;
    if (length < Math.min(this.minWidth, current.width)) this.shortRow = row.number;
    // Extra cells may be harmless: some programs end every row with a separator, and a comment may follow the row.
    const beyond = row.cells[current.width];
    const isWider = length > this.minWidth && row.cells.some((text) => /^\d{3}(\.\d+)?$/.test(text));
    const hasExtraCells = beyond !== undefined && (beyond === '' ? isWider : /^[\d.]+$/.test(beyond));
    this.minWidth = Math.min(this.minWidth, length);
    const whole = hasStages(form) ? (current.above = withDittos(row, current.above, current.withUnits)) : row;
    current.block.push(withRowUnits(hasExtraCells ? this.flagTooManyCells(whole) : whole, current.withUnits), kind);
  }

  /** `isOpenEnded` says that the text stops without ending its last line. */
  finish(isOpenEnded = false, notes: readonly string[] = []): SheetReading {
    if (this.header.length > 0) this.closeHeader({ number: 0, cells: [] });
    this.current?.block.finish();
    this.flushLines();
    const { first, recordCount, shortRow, form } = this;
    const isCutShort = isOpenEnded && shortRow !== undefined;
    let problem: string | undefined;
    if (isCutShort) problem = `文件在第 ${shortRow} 行的中间断了，后面的内容已经丢失。请重新复制或导出一份。`;
    else if (!first && this.skipped.some(({ text }) => /\?{4}|\uFFFD{2}|锟斤拷/.test(text))) problem = GARBLED;
    else if (!first?.isTable) problem = `未找到“${form.title}”的表头。请对照模板核对列名，或改选表的种类。`;
    else if (recordCount === 0) problem = '表头下面没有数据。';
    return {
      ...this.origin,
      ...(problem && { problem }),
      ...(isCutShort && { isCutShort }),
      ...(this.hasFilledWrongly && { hasFilledWrongly: true }),
      headerRows: first?.headerRows ?? [],
      columns: first?.checker.columns ?? [],
      missing: first?.missing ?? [],
      skipped: first?.isTable ? this.skipped.sort((a, b) => a.row - b.row) : [],
      notes: first?.isTable ? [...notes, ...this.notes] : [],
      omissions: [...this.withoutHeader.omissions, ...this.outsideTable.omissions, ...this.unmatchedTotals],
      recordCount: isCutShort ? 0 : recordCount,
    };
  }

  /** Lines under no recognised header may have been data, so they are reported. */
  private flushLines(): void {
    if (!this.current) for (const line of this.lines) this.withoutHeader.add(line);
    this.lines = [];
  }

  private flagTooManyCells(row: TableRow): TableRow {
    const figure = this.current?.analysis.layout.bindings.find(
      ({ column, index }) => column.kind === 'number' && row.cells[index],
    );
    return figure ? { ...row, cellQuestions: new Map([[figure.index, TOO_MANY_CELLS]]), repeats: [] } : row;
  }

  private skip({ number, cells }: TableRow, reason: SkippedRow['reason']): void {
    this.skipped.push({ row: number, reason, text: [...new Set(cells.filter(Boolean))].join(' ').slice(0, 40) });
  }

  private openHeader(row: TableRow): void {
    this.header = startHeader(vocabularyOf(this.form), this.lines, row);
    const top = this.header[0]?.number ?? row.number;
    while ((this.skipped[this.skipped.length - 1]?.row ?? 0) >= top) this.skipped.pop();
  }

  private closeHeader(sample: TableRow): void {
    const { form, header, origin, options, preamble } = this;
    this.header = [];

    const rows = header.map(({ cells }) => cells);
    const isNewOffice = preamble.read(this.lines);
    this.flushLines();
    // Choices refer to the first header. They also apply to a later header with the same text in that column.
    const firstColumns = this.first?.isTable ? this.first.columns : [];
    const applies = ({ file, sheet, index }: ColumnChoice) => {
      if (file !== origin.file || sheet !== origin.sheet) return false;
      const chosenOn = firstColumns.find((each) => each.index === index)?.header;
      return chosenOn === undefined || rows.every((row) => chosenOn.includes(row[index] ?? ''));
    };
    const choices = new Map(options.choices?.filter(applies).map(({ index, key }) => [index, key]));
    const { year, area, units, region } = preamble;
    const analysis = analyseHeader(form, { rows, sample: sample.cells, units, choices }, region);
    const headerRows = header.map(({ number }) => number);
    const signature = ({ layout }: HeaderAnalysis) =>
      [
        layout.region,
        ...layout.bindings.map(({ index, column, unit, unitIndex }) => `${index} ${column.key} ${unit} ${unitIndex}`),
      ].join();

    const width = Math.max(...rows.map((row) => row.length));
    const checker = new ColumnChecker(analysis, choices, Math.max(width, sample.cells.length));
    if (this.first?.isTable) for (const row of header) this.skip(row, 'header');
    else this.first = { ...analysis, headerRows, checker };
    if (this.current && this.current.year === year && signature(this.current.analysis) === signature(analysis)) {
      if (isNewOffice) this.current.block.setTownship(preamble.township);
      return;
    }
    if (this.current) {
      const how = analysis.isTable ? '其下各行按该表头读取' : '不是这种表的表头，其下各行未导入';
      this.notes.push(`第 ${headerRows[0]} 行起另有一个表头，${how}。`);
    }
    this.current?.block.finish();
    this.current = undefined;
    if (!analysis.isTable) return;
    const block = new TableBlock(
      { ...analysis.layout, packs: options.packs },
      {
        record: (record, recordRows) => {
          this.recordCount += 1;
          const cell = record.year;
          const source = { file: origin.file, sheet: origin.sheet, row: recordRows[0]?.number ?? 0 };
          const stated = cell ? (/20\d\d/.exec(toHalfWidth(cell))?.[0] ?? cell) : year;
          const checked = checker.check(record, recordRows, stated);
          // Extended in place, which spares a copy of each of many thousand records.
          this.onRecord(Object.assign(record, { source, area, year: checked.year, doubt: checked.doubt }));
        },
        missingRows: (row) => {
          const code = findRowRegion(row) ?? area;
          const message = `第 ${row.number} 行${MISSING_ROWS}`;
          this.unmatchedTotals.push({ message, ...(code && { regions: [code] }) });
        },
        skip: (row, reason) => this.skip(row, reason),
        note: (note) => this.notes.push(note),
        filledWrongly: () => (this.hasFilledWrongly = true),
      },
      preamble.township,
      options.fillsDown ?? true,
    );
    this.minWidth = Infinity;
    const withUnits = analysis.layout.bindings.filter(({ unitIndex }) => unitIndex !== undefined);
    this.current = { analysis, block, classify: createRowClassifier(analysis.layout), width, withUnits, year };
  }
}
