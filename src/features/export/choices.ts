import type { Summary } from '../../engine/aggregate';
import { formatCount, groupBy } from '../../engine/calc';
import { findMethod, listedTitle, METHODS } from '../../engine/methods';
import { MAX_LIVE_RECORDS } from '../../files/export/limits';
import { findTableForm } from '../../files/spreadsheet/columns';
import type { ExportFormat } from '../../worker/export-tasks';

/** A number of records, with its measure word. */
export const withCounter = (count: number): string => `${formatCount(count)} 条`;

/** `ending` is the end of the file's name. */
export const FORMATS = {
  workbook: {
    label: '工作簿（xlsx）',
    hint: '汇总、结果、输入、系数、计算过程和问题。带公式：没有本软件的人，在 Excel 或 WPS 中改一个输入，结果就随之变化。',
    ending: '工作簿.xlsx',
  },
  results: {
    label: '结果（CSV）',
    hint: '每条记录一行，每项结果一列，以吨、立方米或标立方米计。供其他系统读取。',
    ending: '结果.csv',
  },
  inputs: {
    label: '输入（CSV）',
    hint: '与导入模板相同的表格，改好后可以再导入。一次导出一种核算对象。',
    ending: '输入.csv',
  },
};

export const FORMAT_ORDER: readonly ExportFormat[] = ['workbook', 'results', 'inputs'];

/** Groups the records by method, in the home page's order. */
export function groupByMethod(records: readonly Summary[]) {
  const byMethod = groupBy(records, ({ method }) => method);
  return METHODS.flatMap(({ id, topics }) => {
    const own = byMethod.get(id) ?? [];
    const used = topics.filter((topic) => own.some(({ topicId }) => topicId === topic.id));
    const title = (used.length > 0 ? used : topics).map(listedTitle).join('、');
    return own.length > 0 ? { id, title, records: own } : [];
  });
}

/** Returns the reason if these records cannot be exported in this format. */
export function validateFormat(format: ExportFormat, [group, other]: readonly { id: string }[]): string | undefined {
  if (format !== 'inputs' || !group) return undefined;
  if (other) return '各种核算对象的表格不同。请先在上面选定一种。';
  return findTableForm(group.id) ? undefined : '监测数据不能排成导入用的表格。请改为导出工作簿。';
}

/** The notes that are shown above the export button. */
export function listExportNotes(format: ExportFormat, records: readonly Summary[]): string[] {
  const incomplete = records.filter(({ state }) => state === 'incomplete').length;
  const hourly = records.filter(({ method }) => findMethod(method)?.precedence === 'automatic').length;
  const isLarge = records.length > MAX_LIVE_RECORDS;
  const isWorkbook = format === 'workbook';
  return [
    isWorkbook &&
      isLarge &&
      `超过 ${withCounter(MAX_LIVE_RECORDS)}记录，只导出数值，没有公式。需要公式的，请在“记录”页分批勾选后导出。`,
    isWorkbook && !isLarge && hourly > 0 && `${withCounter(hourly)}记录用的是小时数据，只导出数值。`,
    format !== 'inputs' &&
      incomplete > 0 &&
      `${withCounter(incomplete)}记录未完成。它们会标明“未完成”${isWorkbook ? '，不计入汇总' : ''}。`,
    format === 'results' &&
      '各行不能直接相加：行政村和区县汇总、同一排放口的几种方法会重复。合计请用工作簿或“汇总”页。',
  ].filter((remark) => typeof remark === 'string');
}
