import { quote, ValidationError } from '../../../../engine/calc/text';
import { parseIndustryCodes } from '../../../../engine/reference/industry-codes';
import {
  COMBINATION_KEYS,
  industryCellsOf,
  industryHeaderOf,
  type IndustryRow,
  industryUnitProblem,
  mediumOf,
} from '../../../../engine/reference/industry-row';
import { originCellsOf } from '../../../../engine/reference/row-origin';
import { isBlankCell } from '../cell-text';
import { type FilledRow, mergeIndustryRows } from '../industry-rows';
import type { SourceRow } from '../reading';
import { INDUSTRY_KEYS } from './columns';
import type { CheckedLine, CheckedManual, Corrections, IndustryKey, ManualLine, ManualReading } from './manual';

const PLACING: readonly IndustryKey[] = [...COMBINATION_KEYS, 'pollutant'];
const GENERATION: readonly IndustryKey[] = ['medium', 'unit', 'coefficient'];
const REMOVAL: readonly IndustryKey[] = ['treatment', 'efficiency', 'discharge'];

/** The cell that a remark on a row is about. */
function blame(row: IndustryRow, cause: string): IndustryKey {
  if (!parseIndustryCodes(row.codes) || cause.startsWith('行业代码')) return 'codes';
  if (cause.startsWith('污染物指标')) return 'pollutant';
  if (mediumOf(row) instanceof ValidationError) return 'medium';
  if (industryUnitProblem(row)) return 'unit';
  if (cause.includes('产污系数')) return 'coefficient';
  if (cause.includes('没有治理技术')) return 'treatment';
  return cause.includes('排污系数') ? 'discharge' : 'efficiency';
}

/** A line with the user's corrections, and what is still in doubt. */
function correctLine(line: ManualLine, { cells }: ManualReading, corrections: Corrections, codes: string) {
  const row = { ...line.row, codes: line.row.codes || codes };
  const corrected: IndustryKey[] = [];
  const doubts = new Map<IndustryKey, string>();
  for (const key of INDUSTRY_KEYS) {
    const number = line.cells[key] ?? -1;
    const [text, doubt] = [corrections.get(number)?.trim(), cells[number]?.doubt];
    if (text === undefined && doubt)
      doubts.set(key, `${industryHeaderOf(key)}：${doubt.replace(/(?<!。)$/, '。请对照原文核对。')}`);
    if (text === undefined || text === row[key]) continue;
    row[key] = text;
    corrected.push(key);
  }
  if (isBlankCell(row.coefficient) && !doubts.has('coefficient'))
    doubts.set('coefficient', '没有产污系数。请对照原文；手册未给出的不必填，核算时会列为缺项。');
  const pageOf = (key: IndustryKey) => cells[line.cells[key] ?? -1]?.places[0]?.page ?? 0;
  return { line, row, corrected, doubts, pageOf };
}

/** Quotation marks do not nest, since `correctionsOf` parts a row's corrections at the commas outside them. */
const describeCorrection = (key: IndustryKey, read = ''): string =>
  industryHeaderOf(key) + (read ? `原读作${quote(read.replace(/“/g, '‘').replace(/”/g, '’'))}` : '原为空');

/** Makes a pack of a manual's lines. `codes` is for the tables that give no industry code. */
export function checkManual(reading: ManualReading, corrections: Corrections, codes: string): CheckedManual {
  const counts = new Map<number, number>();
  const checked = reading.lines.map((line) => {
    const each = correctLine(line, reading, corrections, codes);
    const page = Math.max(...[...GENERATION, ...REMOVAL].map(each.pageOf));
    counts.set(page, (counts.get(page) ?? 0) + 1);
    const cells = industryCellsOf(each.row);
    const place = `${page > 0 ? `第 ${page} 页` : ''}第 ${counts.get(page)} 行`;
    const source: SourceRow = { place, cells, titles: [], content: cells.slice(0, -1).filter(Boolean).join(' | ') };
    return { ...each, source };
  });

  const filled = checked.flatMap(({ line, source, doubts }): FilledRow[] => {
    const { cells } = source;
    const [problem, generation, removal] = [PLACING, GENERATION, REMOVAL].map((keys) =>
      keys.map((key) => doubts.get(key)).find(Boolean),
    );
    const firstDoubt = COMBINATION_KEYS.findIndex((key) => doubts.has(key));
    const own: FilledRow = {
      source,
      cells,
      problem,
      mayContinue: firstDoubt >= 0,
      doubts: {
        generation: generation === undefined ? undefined : new ValidationError(generation),
        removal: removal === undefined ? undefined : new ValidationError(removal),
      },
      isEfficiencyConfirmed: corrections.has(line.cells.efficiency ?? -1),
    };
    return line.lostRows ? [own, { source: { ...source, place: line.lostRows }, cells, problem: '未读入。' }] : [own];
  });
  const { rows, remarks } = mergeIndustryRows(filled);

  const bySource = new Map(checked.map((each) => [each.source, each]));
  const stored = rows.map(({ row, source }) => {
    const { line, corrected = [], pageOf } = (source && bySource.get(source)) ?? {};
    const removal = row.discharge || line?.cells.efficiency === undefined ? 'discharge' : 'efficiency';
    const origin = originCellsOf({
      manual: reading.title,
      table: line?.table ?? '',
      page: String(pageOf?.('coefficient') || ''),
      removalPage: String(pageOf?.(removal) || ''),
      correction: corrected.map((key) => describeCorrection(key, line?.row[key])).join('，'),
    });
    return [...industryCellsOf(row), ...origin];
  });

  const lines = checked.map(({ line, row, corrected, doubts, source }): CheckedLine => {
    const remark = remarks.get(source);
    const [doubt] = doubts;
    const problem = doubt?.[1] ?? (remark?.kind === 'repeat' ? undefined : remark?.cause);
    return { ...line, row, corrected, problem, problemKey: doubt?.[0] ?? (problem ? blame(row, problem) : undefined) };
  });
  const inOrder = checked.flatMap(({ source }) => remarks.get(source) ?? []);
  return { rows: stored, usable: lines.length - inOrder.length, remarks: inOrder, ignored: [], lines };
}
