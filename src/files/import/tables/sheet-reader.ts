import type { Omission } from '../../../engine/aggregate/bulk/omissions';
import { narrowDigits } from '../../../engine/calc/number-text';
import type { TableForm } from '../../spreadsheet/columns';
import type { Binding, TableRow } from '../../spreadsheet/columns/unit-read';
import { continuesHeader, opensHeader, startHeader } from '../../spreadsheet/headers/rows';
import { isDash } from '../../spreadsheet/read/cells';
import { Block } from './block';
import { ColumnDoubts } from './column-doubts';
import { understand, type Understood } from './layout';
import { PassedRows, regionIn } from './passed-rows';
import { Preamble } from './preamble';
import type { ColumnChoice, ReadOptions, SheetReading, SkippedRow, TableUnit } from './reading';
import { rowJudge } from './row-kinds';
import { headsNames, vocabularyOf } from './vocabulary';

/** A sheet with no header this far down has none. */
const LOWEST_HEADER = 200;

const GARBLED = '文件里的汉字成了问号或乱码，认不出表头。请从原表重新另存为 xlsx，或 UTF-8 编码的 CSV。';
const SPILLED =
  '这一行的格数比表头多，各列可能错了位，多半是数字或名称里的逗号没有加引号。请在原表里核对这一行，或另存为 xlsx 后再导入。';

const HEADLESS = '它们上方没有这种表的表头。是本表数据的，请照模板补上表头；不是的，请移到别的文件。';
const ASTRAY = '它们像是标题或注释，或者不在表头的各列之下。是本表数据的，请照表头逐格填写；不是的，请删去。';
const SHORT = '像是合计或乡镇的数，却不是读到的各村之和，可能漏了村。请补上各村的行，或改正、删去这一行。';

/** Writes the unit that a column of units gives after its figure, where it is read like any figure's own. */
function withRowUnits(row: TableRow, bindings: readonly Binding[]): TableRow {
  let cells: string[] | undefined;
  for (const { index, unitIndex } of bindings) {
    const unit = unitIndex === undefined ? undefined : row.cells[unitIndex];
    if (unit && !isDash(unit) && /[\d０-９]$/.test(row.cells[index] ?? ''))
      (cells ??= [...row.cells])[index] += ` ${unit}`;
  }
  return cells ? { ...row, cells } : row;
}

/** Reads one sheet, a row at a time, and hands over each unit as soon as it is whole. */
export class SheetReader {
  private readonly skipped: SkippedRow[] = [];
  private readonly notes: string[] = [];
  private readonly headless: PassedRows;
  private readonly astray: PassedRows;
  private readonly shortSums: Omission[] = [];
  private header: TableRow[] = [];
  /** The lines since the last unit that are no part of the table. */
  private lines: TableRow[] = [];
  private first: (Understood & { readonly headerRows: number[]; readonly doubts: ColumnDoubts }) | undefined;
  private current:
    | {
        understood: Understood;
        block: Block;
        judge: ReturnType<typeof rowJudge>;
        width: number;
        year: string | undefined;
        withUnits: readonly Binding[];
      }
    | undefined;
  private unitCount = 0;
  private hasFilledWrongly = false;
  private readonly preamble: Preamble;
  private narrowest = Infinity;
  /** The last row, if it is a unit's and has fewer cells than any before it. */
  private shortRow: number | undefined;

  constructor(
    private readonly form: TableForm,
    private readonly place: { readonly file: string; readonly sheet: string },
    private readonly onUnit: (unit: TableUnit) => void,
    private readonly options: ReadOptions = {},
  ) {
    this.preamble = new Preamble(form, place.sheet, options.region);
    this.headless = new PassedRows(form, HEADLESS);
    this.astray = new PassedRows(form, ASTRAY);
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
    const isHopeless = !this.first?.isTable && row.number > LOWEST_HEADER;
    if (isHopeless) this.headless.add(row);
    if (!current && (isHopeless || !row.cells.some(Boolean))) return;
    const kind =
      current?.judge(row.cells) ??
      (opensHeader(vocabularyOf(form), row.cells) || headsNames(form, row.cells) ? 'header' : 'title');
    if (kind === 'blank') {
      // The first digits of a code may be all that is left of a row.
      if (row.cells.length === 1 && /^\d+$/.test(row.cells[0] ?? '') && this.narrowest > 1) this.shortRow = row.number;
      return;
    }
    this.shortRow = undefined;
    if (kind === 'header') {
      this.openHeader(row);
      return;
    }
    if (kind === 'title' || kind === 'signature') {
      this.lines.push(row);
      if (current) this.astray.add(row);
    }
    if (!current) {
      this.skip(row, 'title');
      return;
    }
    if (kind !== 'unit' && kind !== 'suspect' && kind !== 'townlike') {
      current.block.push(row, kind);
      return;
    }

    if (this.lines.length > 0) this.lines = [];
    const { length } = row.cells;
    if (length < Math.min(this.narrowest, current.width)) this.shortRow = row.number;
    // Some programs end every row with a separator, and a remark may stand beside the table.
    const beyond = row.cells[current.width];
    const isWider = length > this.narrowest && row.cells.some((text) => /^\d{3}(\.\d+)?$/.test(text));
    const spills = beyond !== undefined && (beyond === '' ? isWider : /^[\d.]+$/.test(beyond));
    this.narrowest = Math.min(this.narrowest, length);
    current.block.push(withRowUnits(spills ? this.spilled(row) : row, current.withUnits), kind);
  }

  /** `isOpenEnded` says that the text stops without ending its last line. */
  finish(isOpenEnded = false, notes: readonly string[] = []): SheetReading {
    if (this.header.length > 0) this.closeHeader({ number: 0, cells: [] });
    this.current?.block.finish();
    this.passLines();
    const { first, unitCount, shortRow, form } = this;
    const isCutShort = isOpenEnded && shortRow !== undefined;
    let problem: string | undefined;
    if (isCutShort) problem = `文件在第 ${shortRow} 行的中间断了，后面的内容已经丢失。请重新复制或导出一份。`;
    else if (!first && this.skipped.some(({ text }) => /\?{4}|\uFFFD{2}|锟斤拷/.test(text))) problem = GARBLED;
    else if (!first?.isTable) problem = `没有找到“${form.title}”的表头。请对照模板核对列名，或改选表的种类。`;
    else if (unitCount === 0) problem = '表头下面没有数据。';
    return {
      ...this.place,
      ...(problem && { problem }),
      ...(isCutShort && { isCutShort }),
      ...(this.hasFilledWrongly && { hasFilledWrongly: true }),
      headerRows: first?.headerRows ?? [],
      columns: first?.doubts.columns ?? [],
      missing: first?.missing ?? [],
      skipped: first?.isTable ? this.skipped.sort((a, b) => a.row - b.row) : [],
      notes: first?.isTable ? [...notes, ...this.notes] : [],
      omissions: [...this.headless.omissions, ...this.astray.omissions, ...this.shortSums],
      unitCount: isCutShort ? 0 : unitCount,
    };
  }

  /** Lines that stood under no header of ours may have been data. */
  private passLines(): void {
    if (!this.current) for (const line of this.lines) this.headless.add(line);
    this.lines = [];
  }

  private spilled(row: TableRow): TableRow {
    const figure = this.current?.understood.layout.bindings.find(
      ({ column, index }) => column.kind === 'number' && row.cells[index],
    );
    return figure ? { ...row, doubts: new Map([[figure.index, SPILLED]]) } : row;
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
    const { form, header, place, options, preamble } = this;
    this.header = [];
    const own = (options.choices ?? []).filter(({ file, sheet }) => file === place.file && sheet === place.sheet);
    const rows = header.map(({ cells }) => cells);
    const isNewOffice = preamble.read(this.lines);
    this.passLines();
    // A choice was made on the first header, and holds for a later one that has the same text there.
    const holds = ({ index }: ColumnChoice) => {
      const chosenOn = this.first?.isTable
        ? this.first.columns.find((each) => each.index === index)?.header
        : undefined;
      return chosenOn === undefined || rows.every((row) => chosenOn.includes(row[index] ?? ''));
    };
    const choices = new Map(own.filter(holds).map(({ index, key }) => [index, key]));
    const understood = understand(
      form,
      { rows, sample: sample.cells, units: preamble.units, choices },
      preamble.region,
    );
    const { year, area } = preamble;
    const headerRows = header.map(({ number }) => number);
    const signature = ({ layout }: Understood) =>
      [
        layout.region,
        ...layout.bindings.map(({ index, column, unit, unitIndex }) => `${index} ${column.key} ${unit} ${unitIndex}`),
      ].join();

    const width = Math.max(...rows.map((row) => row.length));
    const doubts = new ColumnDoubts(understood, choices, Math.max(width, sample.cells.length));
    if (this.first?.isTable) for (const row of header) this.skip(row, 'header');
    else this.first = { ...understood, headerRows, doubts };
    if (this.current && this.current.year === year && signature(this.current.understood) === signature(understood)) {
      if (isNewOffice) this.current.block.enter(preamble.township);
      return;
    }
    if (this.current) {
      const how = understood.isTable ? '其下各行按这个表头读取' : '不是这种表的表头，其下各行没有导入';
      this.notes.push(`第 ${headerRows[0]} 行起另有一个表头，${how}。`);
    }
    this.current?.block.finish();
    this.current = undefined;
    if (!understood.isTable) return;
    const block = new Block(
      { ...understood.layout, packs: options.packs },
      {
        unit: (unit, own) => {
          this.unitCount += 1;
          const { subject, outlet, input, faults, notes, places, hasCodeFromRegion, year: cell } = unit;
          const source = { file: place.file, sheet: place.sheet, row: own[0]?.number ?? 0 };
          const stated = cell ? (/20\d\d/.exec(narrowDigits(cell))?.[0] ?? cell) : year;
          const { year: ownYear, doubt } = doubts.check(unit, own, stated);
          this.onUnit({
            subject,
            outlet,
            input,
            faults,
            notes,
            places,
            hasCodeFromRegion,
            source,
            area,
            year: ownYear,
            doubt,
          });
        },
        short: (row) => {
          const region = regionIn(row) ?? area;
          this.shortSums.push({ message: `第 ${row.number} 行${SHORT}`, ...(region && { regions: [region] }) });
        },
        skip: (row, reason) => this.skip(row, reason),
        note: (note) => this.notes.push(note),
        irregular: () => (this.hasFilledWrongly = true),
      },
      preamble.township,
      options.fillsDown ?? true,
    );
    this.narrowest = Infinity;
    const withUnits = understood.layout.bindings.filter(({ unitIndex }) => unitIndex !== undefined);
    this.current = { understood, block, judge: rowJudge(understood.layout), width, withUnits, year };
  }
}
