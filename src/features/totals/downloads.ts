import { placeTitle } from '../../engine/aggregate/place-tree';
import { type Cell, tableByRegion, tableBySource, tableOfLeftOut, tableOfRemarks } from '../../engine/aggregate/table';
import { exact, shiftDecimal } from '../../engine/calc/exact';
import { plainDecimal } from '../../engine/calc/format';
import { writePlainWorkbook, XLSX_TYPE } from '../../files/export/plain-workbook';
import { CSV_TYPE, writeCsv } from '../../files/spreadsheet/write/write-csv';
import { download } from '../../ui/download';
import type { View } from './view';

const nameOf = ({ project, slice }: View): string => `${placeTitle(slice.place)}${project.year}年度汇总表`;

export async function downloadWorkbook(view: View): Promise<void> {
  const { ledger, slice, project } = view;
  const workbook = await writePlainWorkbook([
    { name: '分源', rows: tableBySource(ledger, slice) },
    { name: '分地区', rows: tableByRegion(ledger, slice) },
    { name: '没有计入的记录', rows: tableOfLeftOut(slice) },
    { name: '说明', rows: tableOfRemarks(ledger, slice, project), widths: [120] },
  ]);
  download(`${nameOf(view)}.xlsx`, workbook, XLSX_TYPE);
}

/** A number is written without an exponent. */
function textOf(cell: Cell): string {
  if (typeof cell === 'string') return cell;
  const [digits = '0', power] = cell.toExponential().split('e');
  return plainDecimal(shiftDecimal(exact(digits), Number(power)));
}

/** A CSV holds one table: the one that the page shows. */
export function downloadCsv(view: View): void {
  const { ledger, slice, project, by } = view;
  const table = (by === 'region' ? tableByRegion : tableBySource)(ledger, slice);
  const rows = [...table, [], ...tableOfRemarks(ledger, slice, project)];
  download(`${nameOf(view)}.csv`, writeCsv(rows.map((row) => row.map(textOf))), CSV_TYPE);
}
