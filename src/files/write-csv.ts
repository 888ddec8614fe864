import Papa from 'papaparse';

/** CSV that Excel and WPS open as it is: with a byte-order mark, and with text such as `=1+1` kept from being a formula. */
export function writeCsv(rows: readonly (readonly string[])[]): string {
  return `\uFEFF${Papa.unparse(
    rows.map((row) => [...row]),
    { escapeFormulae: /^[=+\-@\t\r]/ },
  )}\r\n`;
}
