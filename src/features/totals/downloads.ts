import {
  type Cell,
  isMainPollutant,
  placeTitle,
  type SummaryCell,
  tableByRegion,
  tableBySource,
  tableByTrade,
  tableOfCounted,
  tableOfLeftOut,
  tableOfRankings,
  tableOfRemarks,
  tableOfSummary,
} from '../../engine/aggregate';
import { exact, plainDecimal } from '../../engine/calc';
import { type PlainCell, writePlainWorkbook, XLSX_TYPE } from '../../files/export/plain-workbook';
import { CSV_TYPE, writeCsv } from '../../files/spreadsheet/write/write-csv';
import { download } from '../../ui/download';
import { type Tab, type TotalsView, unitsMeasure } from './view';

const fileName = ({ project, slice }: TotalsView): string => `${placeTitle(slice.place)}${project.year}年度汇总表`;

/** The chosen ranking, and those of the main pollutants' discharge. */
function rankings(view: TotalsView): Cell[][] {
  const chosen = unitsMeasure(view, view.slice);
  const others = view.ledger.substances
    .filter((each) => isMainPollutant(each) && !(each === chosen?.substance && chosen.flow === 'discharged'))
    .map((substance) => ({ substance, flow: 'discharged' as const }));
  return tableOfRankings(view.slice, chosen ? [chosen, ...others] : others);
}

const SUMMARY_HEADER_ROWS = 3;

/** Rules the summary's table, and shades its partial totals. Its heading and its notes stay plain. */
function styleSummaryRow(row: readonly SummaryCell[], index: number): PlainCell[] {
  return row.map((value, column) => {
    if (typeof value === 'object') return { value: value.partial, style: 'selector' };
    if (index < SUMMARY_HEADER_ROWS - 1) return { value, style: index === 0 ? 'title' : 'note' };
    if (index < SUMMARY_HEADER_ROWS || row.length === 1) return value;
    return { value, style: column === 0 || column === row.length - 1 ? 'plain' : 'figure' };
  });
}

/** Lets the page draw, since a large project takes seconds. */
const pause = () => new Promise<void>((done) => setTimeout(done, 20));

export async function downloadWorkbook(view: TotalsView): Promise<void> {
  await pause();
  const { ledger, slice, project } = view;
  const tables = [
    { name: '分地区', rows: tableByRegion(ledger, slice) },
    { name: '分源', rows: tableBySource(ledger, slice) },
    { name: '分行业', rows: tableByTrade(ledger, slice) },
    { name: '单位排序', rows: rankings(view) },
    { name: '明细', rows: tableOfCounted(ledger, slice) },
    { name: '未计入的记录', rows: tableOfLeftOut(slice) },
  ];
  const sheets = [
    {
      name: '汇总表',
      rows: tableOfSummary(ledger, slice, project).map(styleSummaryRow),
      headerRows: SUMMARY_HEADER_ROWS,
      widths: [34],
    },
    ...tables.filter(({ rows }) => rows.length > 1),
    { name: '说明', rows: tableOfRemarks(ledger, slice, project), widths: [120] },
  ];
  download(`${fileName(view)}.xlsx`, await writePlainWorkbook(sheets, pause), XLSX_TYPE);
}

/** Writes a number without an exponent. */
const formatCell = (cell: Cell): string => (typeof cell === 'string' ? cell : plainDecimal(exact(cell)));

function shownTable(view: TotalsView, tab: Tab): Cell[][] {
  const { ledger, slice, by } = view;
  if (tab === 'trades') return tableByTrade(ledger, slice);
  if (tab === 'records') return tableOfCounted(ledger, slice);
  if (tab === 'ranking') return rankings(view);
  return (by === 'region' ? tableByRegion : tableBySource)(ledger, slice);
}

/** A CSV holds one table: that of the page. */
export function downloadCsv(view: TotalsView, tab: Tab): void {
  const rows = [...shownTable(view, tab), [], ...tableOfRemarks(view.ledger, view.slice, view.project)];
  download(`${fileName(view)}.csv`, writeCsv(rows.map((row) => row.map(formatCell))), CSV_TYPE);
}
