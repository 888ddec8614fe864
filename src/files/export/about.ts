import { formatCount } from '../../engine/calc/format';
import { type Project, projectName } from '../../engine/records/entities';
import type { SheetAddress, CellStyle, OutputCell, OutputRow, OutputSheet } from '../spreadsheet/write/model';
import { STATUS_INVALID, STATUS_OK, STATUS_STALE } from './exported-record';
import { MAX_LIVE_RECORDS } from './limits';

const NAME = '说明';

/** The cell that says whether the coefficients are all still numbers. */
export const COEFFICIENT_CHECK: SheetAddress = { sheet: NAME, row: 5, column: 1 };

export interface RecordCounts {
  records: number;
  incomplete: number;
  /** The records that are exported as values in a workbook that has formulas. */
  values: number;
  unreadable: number;
}

interface AboutSpec {
  readonly project: Project;
  /** The time of export, formatted for display. */
  readonly time: string;
  readonly tally: RecordCounts;
  /** Set if the workbook has formulas. */
  readonly coefficientCheck?: OutputCell;
  /** Notes on what is missing from the totals. */
  readonly remarks: readonly string[];
  /** The manuals' own cautions. */
  readonly cautions: readonly string[];
}

const line = (label: string, text: string, style: CellStyle = 'strong'): OutputRow => [
  { value: label, style },
  { value: text, style: 'wrapped' },
];
const heading = (value: string): OutputRow[] => [[], [{ value, style: 'title' }]];

const HOW_TO_CHANGE: readonly OutputRow[] = [
  ...heading('如何修改数据'),
  line('黄底蓝字', '公式用到的输入和系数。在“输入”“系数”各表中改动，计算过程、结果、校核和汇总都随之变化。', 'input'),
  line(
    '橙底蓝字',
    '可以改，但该数值还决定了用表中的哪一行（如规模等级），或哪一个核查结论。旁边写明了是什么；改出了界，结果显示“需重算”。',
    'selector',
  ),
  line('灰底', '地区、各种选项、导出时空着的项。改动后结果显示“需重算”；改回原样即恢复。', 'fixed'),
  line('白底', '公式、文字，以及只用于核对、不进入公式的数。请不要改动公式，也不要排序或增删行。', 'plain'),
  line(
    '要用软件的改动',
    '换地区、选项或系数表的行；把规模等跨档；补填空着的项、缺少的系数或缺失时段；增删核算环节或记录；重新作核查结论。' +
      '改好的“输入”表可以导入“产排污核算”，重新核算后再导出。',
  ),
  ...heading('不是数字的结果'),
  line(
    STATUS_INVALID,
    `公式用到的数被清空，或改成了文字、负数、超出允许范围的数。空白不会当作 0，除非普查表规定如此。请在“输入”各表中找“改动检查”不是“${STATUS_OK}”的行，并看上面的“系数检查”。`,
  ),
  line(STATUS_STALE, '作了要用软件的改动。'),
  line('无法计算', '改动后的数据自相矛盾（如除数为 0），或者所引用的结果不是数字。'),
  line('待填、待更正、缺系数、不可用', '导出时就无法计算，原因见“问题”表。'),
];

function describeFormulas({ tally, coefficientCheck }: AboutSpec): string {
  if (!coefficientCheck) {
    return `记录超过 ${formatCount(MAX_LIVE_RECORDS)} 条，只导出数值，没有公式，也不列计算过程：改动输入，结果不会变化。需要公式的，请在软件中分批导出。`;
  }
  const exceptions =
    tally.values > 0 ? `其中 ${tally.values} 条只导出数值，改动不起作用，原因见“记录”表的“导出方式”。` : '';
  return `结果都是公式，由软件的计算过程生成，在 Excel 或 WPS 中改动输入即可看到变化。${exceptions}`;
}

/** The first sheet: what the workbook is, and how to use it. */
export function aboutSheet(about: AboutSpec): OutputSheet {
  const { project, time, tally, coefficientCheck, remarks, cautions } = about;
  const counts = [
    `${project.year.trim()} 年度，共 ${tally.records} 条记录。`,
    tally.incomplete > 0 && `其中 ${tally.incomplete} 条未完成，不参与汇总。`,
    tally.unreadable > 0 && `另有 ${tally.unreadable} 条记录无法打开，未导出。`,
  ];
  const checkRow: OutputRow = [{ value: '系数检查', style: 'strong' }, coefficientCheck];
  const rows: OutputRow[] = [
    [{ value: `${projectName(project)}　核算工作簿`, style: 'title' }],
    [{ value: `由“产排污核算”导出于 ${time}`, style: 'note' }],
    line('记录', counts.filter(Boolean).join('')),
    line('公式', describeFormulas(about)),
    ...(coefficientCheck ? [checkRow, ...HOW_TO_CHANGE] : []),
    ...heading('依据和范围'),
    ...(remarks.length > 0 ? [line('汇总', remarks.join('\n'))] : []),
    ...cautions.map((caution) => line('手册', caution)),
    line(
      '小数位',
      '单元格中是没有修约的数，只是显示时少列几位。末位恰为 5 时，显示的末位可能与软件（按 GB/T 8170）差 1。',
    ),
  ];
  return { name: NAME, widths: [20, 110], rows };
}
