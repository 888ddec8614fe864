import type { SendBackRow } from '../../engine/aggregate/review/send-back';
import type { CellStyle, OutputRow } from '../spreadsheet/write/model';
import { xlsxBytes } from '../spreadsheet/write/write-xlsx';

const WIDTHS = { 序号: 6, 单位: 18, 代码: 15, 原表位置: 22, 项目: 24, 现填: 12, 类别: 14, 原因: 48, 答复: 30 };
const INTRO = '请逐条核对，在“答复”一栏写明改正后的数，或说明原数无误的理由。';

const styledRow = (style: CellStyle, ...values: readonly string[]): OutputRow =>
  values.map((value) => ({ value, style }));

/** A township's 退回清单, as an xlsx. */
export function writeSendBack(title: string, lines: readonly SendBackRow[]): Promise<Uint8Array<ArrayBuffer>> {
  const rows = [
    styledRow('title', title),
    styledRow('note', INTRO),
    styledRow('header', ...Object.keys(WIDTHS)),
    ...lines.map((line, index) => styledRow('wrapped', String(index + 1), ...line, '')),
  ];
  return xlsxBytes([{ name: '退回清单', widths: Object.values(WIDTHS), rows, frozen: [3, 0] }]);
}
