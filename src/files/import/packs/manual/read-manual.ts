import { quote, ValidationError } from '../../../../engine/calc/text';
import type { Place, PrintedPage } from '../../../pdf/page';
import { flowOf } from '../printed/flow';
import { joinFlow } from '../printed/join-tables';
import { distinct } from '../printed/part';
import type { PrintedTable } from '../printed/table';
import { CellList } from './cell-list';
import { type ColumnLayout, findColumns, missingColumns } from './columns';
import { codesInTitle, codesOfTable, coverTitle, identify } from './identify';
import { linesOf } from './lines';
import type { ManualLine, ManualReading, SkippedBlock } from './manual';
import {
  findExampleChapters,
  findUnreadBlocks,
  holdsAdjustments,
  isWorkedExample,
  looksRegional,
  mayHoldCoefficients,
} from './skipped';

/** A worked example quotes no more of a table of coefficients than this. */
const MAX_QUOTED_ROWS = 12;

interface Candidate {
  readonly table: PrintedTable;
  readonly layout: ColumnLayout;
  readonly place: Place | undefined;
  readonly missing: readonly string[];
  /** Whether it is in the chapter of worked examples. */
  readonly isInChapter: boolean;
}

type Omission = Pick<SkippedBlock, 'cause' | 'isLoss'>;

const EXAMPLE: Omission = { cause: '核算案例的表格，不是系数表。', isLoss: false };
const DOUBTFUL_EXAMPLE: Omission = {
  cause: '该表疑似核算案例的，未读入。请对照原文；如果它是系数表，请按模板录入 Excel 后导入。',
  isLoss: true,
};
const ADJUSTMENTS: Omission = {
  cause: '这是调整系数表，不会自动套用。各行的备注已注明其页码；核算时请对照原文，需要调整的改用调整后的系数。',
  isLoss: true,
};

const coefficientsOf = ({ table, layout, missing }: Candidate): string[] =>
  missing.length > 0 ? [] : table.rows.map((row) => row[layout.columns.get('coefficient')?.[0] ?? 0]?.text ?? '');

/** Why a table gives no lines, if it gives none. `printed` has the coefficients outside the worked examples. */
function findOmission(candidate: Candidate, printed: ReadonlySet<string>): Omission | undefined {
  const { table, missing, isInChapter } = candidate;
  const isLong = table.rows.length > MAX_QUOTED_ROWS;
  if (isWorkedExample(table)) return missing.length === 0 && isLong && !isInChapter ? DOUBTFUL_EXAMPLE : EXAMPLE;
  if (isInChapter && missing.length > 0) return EXAMPLE;
  if (missing.length > 0) {
    if (!mayHoldCoefficients(table)) return { cause: '不是系数表。', isLoss: false };
    const lacked = `${missing.map(quote).join('')}${missing.length > 1 ? '几' : '一'}列`;
    return { cause: `表头没有${lacked}，该表未读入。需要其中的系数时，请按模板录入 Excel 后导入。`, isLoss: true };
  }
  if (!isInChapter || printed.size === 0 || isLong) return undefined;
  return coefficientsOf(candidate).every((text) => printed.has(text)) ? EXAMPLE : DOUBTFUL_EXAMPLE;
}

export const GARBLED =
  '该 PDF 的文字层是乱码，读出的名称和数字都不可靠。请改用生态环境部发布的原始文件，或将表格录入 Excel 后导入。';

/** A font that maps many characters to nothing maps others to the wrong ones. */
export function isGarbled(tables: readonly PrintedTable[]): boolean {
  const texts = distinct(tables.flatMap(({ header, rows }) => [...header, ...rows].flat().map(({ text }) => text)));
  const names = texts.filter((text) => /[\u4E00-\u9FFF\uFFFD]/.test(text));
  return names.filter((text) => text.includes('\uFFFD')).length > Math.max(2, names.length / 20);
}

function refuse(tables: readonly PrintedTable[], skipped: readonly SkippedBlock[]): ValidationError {
  if (tables.some(looksRegional)) {
    return new ValidationError(
      '未找到工业行业的系数表。其中的表格疑似按地区给出的系数，请改选相应的系数包类型，再指明各列的含义。',
    );
  }
  const loss = skipped.find(({ isLoss }) => isLoss);
  if (loss)
    return new ValidationError(`未读到系数表。${loss.place.page > 0 ? `第 ${loss.place.page} 页：` : ''}${loss.cause}`);
  return new ValidationError(
    '未找到系数表。系数表应有表格线，表头至少有“污染物指标”“单位”“产污系数”几列。请确认这是行业的产排污系数手册。',
  );
}

/** Marks the lines next to something that was not read, since their combination may go on in it. */
function markLosses(
  lines: readonly ManualLine[],
  { neighbours }: PrintedTable,
  skipped: readonly SkippedBlock[],
): ManualLine[] {
  const lost = (place: Place | undefined) =>
    skipped.some((each) => each.isLoss && each.place.box === place?.box) && place ? place.page : undefined;
  return lines.map((line, at) => {
    const page =
      (at === 0 ? lost(neighbours?.before) : undefined) ??
      (at === lines.length - 1 ? lost(neighbours?.after) : undefined);
    return page === undefined ? line : { ...line, lostRows: page > 0 ? `第 ${page} 页` : '相邻的表格' };
  });
}

/** Reads an industry manual's tables of coefficients as they are printed. `checkManual` makes a pack of them. */
export function readManual(pages: readonly PrintedPage[], fileName: string): ManualReading | ValidationError {
  const flow = flowOf(pages);
  const all = joinFlow(flow);
  if (isGarbled(all)) return new ValidationError(GARBLED);
  const isInExamples = findExampleChapters(flow);
  const sorted = all.map((table): Candidate => {
    const layout = findColumns(table);
    const [place] = table.fragments ?? [];
    return { table, layout, place, missing: missingColumns(layout), isInChapter: isInExamples(place) };
  });
  // The heading that ends the examples may be missing, and then the coefficients are the tables that look like them.
  const printed = new Set(sorted.filter(({ isInChapter }) => !isInChapter).flatMap(coefficientsOf));
  const adjustments = sorted.filter(({ table, missing }) => missing.length > 0 && holdsAdjustments(table));
  const skipped = findUnreadBlocks(flow, all, isInExamples);
  const tables = sorted.filter((each) => {
    const { table, place } = each;
    const omission = adjustments.includes(each) ? ADJUSTMENTS : findOmission(each, printed);
    if (omission && place) skipped.push({ place, title: table.title, ...omission });
    return !omission && table.rows.length > 0;
  });
  const adjustedOn = distinct(adjustments.flatMap(({ place }) => place?.page || []));
  const remarks =
    adjustedOn.length > 0 ? [`手册另有调整系数表（PDF 第 ${adjustedOn.join('、')} 页），请核对本行是否需要调整`] : [];

  const cover = coverTitle(pages);
  const titles = distinct(tables.flatMap(({ table }) => table.rowTitles ?? []));
  const identity = identify(cover, fileName, titles.map(codesInTitle).filter(Boolean));
  const codes = new Map(titles.map((title) => [title, codesOfTable(title, identity)]));
  const list = new CellList();
  const lines = tables.flatMap(({ table, layout, place }) => {
    const read = linesOf(table, layout, { codesOf: (title) => codes.get(title) ?? '', remarks }, list);
    for (const { text, places } of read.labels) {
      const cause = `表中横贯各列的一行${quote(text)}未读入。请对照原文，看它是否限定了下面的系数。`;
      if (places[0]) skipped.push({ place: places[0], title: table.title, cause, isLoss: true });
    }
    for (const { heading, isKey } of layout.others) {
      const cause = `${quote(heading)}一列只记入了备注，不参加核算。请对照原文，看是否需要它。`;
      if (place && !isKey && /系数|效[率果]/.test(heading))
        skipped.push({ place, title: table.title, cause, isLoss: true });
    }
    return markLosses(read.lines, table, skipped);
  });
  skipped.sort((a, b) => a.place.page - b.place.page || a.place.box.top - b.place.box.top);
  if (lines.length === 0) return refuse(all, skipped);
  const { indexed } = identity;
  return {
    title: cover || (indexed ? `${indexed.codes} ${indexed.title}`.trim() : ''),
    indexed,
    lines,
    cells: list.cells,
    skipped,
  };
}
