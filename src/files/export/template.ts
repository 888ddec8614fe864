import { type TableForm, buildTemplate } from '../spreadsheet/columns';
import { writePlainWorkbook } from './plain-workbook';

/** Writes a blank table to fill in, with a second sheet of instructions. */
export function writeTemplate(form: TableForm): Promise<Uint8Array<ArrayBuffer>> {
  const { title, header, notes } = buildTemplate(form);
  const textColumns = form.columns.flatMap(({ kind }, index) => (kind === 'code' ? index : []));
  return writePlainWorkbook([
    { name: title, rows: header, headerRows: header.length, textColumns },
    { name: '填表说明', rows: notes, headerRows: 0, widths: [36, 16, 36, 90] },
  ]);
}
