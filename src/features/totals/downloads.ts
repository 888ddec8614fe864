import {
  type Cell,
  placeTitle,
  tableByRegion,
  tableBySource,
  tableOfLeftOut,
  tableOfRemarks,
} from '../../engine/aggregate';
import { exact, plainDecimal } from '../../engine/calc';
import { writePlainWorkbook, XLSX_TYPE } from '../../files/export/plain-workbook';
import { CSV_TYPE, writeCsv } from '../../files/spreadsheet/write/write-csv';
import { download } from '../../ui/download';
import type { TotalsView } from './view';

const fileName = ({ project, slice }: TotalsView): string => `${placeTitle(slice.place)}${project.year}年度汇总表`;

export async function downloadWorkbook(view: TotalsView): Promise<void> {
  const { ledger, slice, project } = view;
  const workbook = await writePlainWorkbook([
    { name: '分源', rows: tableBySource(ledger, slice) },
    { name: '分地区', rows: tableByRegion(ledger, slice) },
    { name: '没有计入的记录', rows: tableOfLeftOut(slice) },
    { name: '说明', rows: tableOfRemarks(ledger, slice, project), widths: [120] },
  ]);
  download(`${fileName(view)}.xlsx`, workbook, XLSX_TYPE);
}

/** Writes a number without an exponent. */
const formatCell = (cell: Cell): string => (typeof cell === 'string' ? cell : plainDecimal(exact(cell)));

/** A CSV holds one table: the one that the page shows. */
export function downloadCsv(view: TotalsView): void {
  const { ledger, slice, project, by } = view;
  const table = (by === 'region' ? tableByRegion : tableBySource)(ledger, slice);
  const rows = [...table, [], ...tableOfRemarks(ledger, slice, project)];
  download(`${fileName(view)}.csv`, writeCsv(rows.map((row) => row.map(formatCell))), CSV_TYPE);
}
