import csv2921 from '../../../../coefficients/industry-292/2921.csv?raw';
import csv2922 from '../../../../coefficients/industry-292/2922.csv?raw';
import csv2923 from '../../../../coefficients/industry-292/2923.csv?raw';
import csv2924 from '../../../../coefficients/industry-292/2924.csv?raw';
import csv2925 from '../../../../coefficients/industry-292/2925.csv?raw';
import csv2926 from '../../../../coefficients/industry-292/2926.csv?raw';
import csv2927 from '../../../../coefficients/industry-292/2927.csv?raw';
import csv2928 from '../../../../coefficients/industry-292/2928.csv?raw';
import csv2929 from '../../../../coefficients/industry-292/2929.csv?raw';
import conversions from '../../../../coefficients/industry-292/conversions.csv?raw';
import { memoizeWeakly } from '../../calc/memoize';
import { type IndustryRow, industryRowOf, parseMedium } from '../../reference/industry-row';
import { MANUALS } from '../../reference/manuals';
import { Table } from '../../reference/table';
import { cellUnder } from '../../reference/table-file';

/** The value of a stage's `manual`. */
export const PLASTICS = '292';

const FILES = {
  2921: csv2921,
  2922: csv2922,
  2923: csv2923,
  2924: csv2924,
  2925: csv2925,
  2926: csv2926,
  2927: csv2927,
  2928: csv2928,
  2929: csv2929,
};

const KEYS = { product: '产品名称', material: '原料名称', process: '工艺名称', pollutant: '污染物指标' };

/** By industry code. */
export const PLASTICS_TABLES: ReadonlyMap<string, Table> = new Map(
  Object.entries(FILES).map(([id, csv]) => [
    id,
    new Table({
      id,
      manual: MANUALS.plastics,
      csv,
      keys: { ...KEYS, treatment: '末端治理技术名称' },
      columns: {
        coefficient: { header: '产污系数', keys: ['product', 'material', 'process', 'pollutant'] },
        efficiency: { header: '平均去除效率（%）', unit: '%' },
      },
    }),
  ]),
);

export const CONVERSIONS = new Table({
  id: '292-conversions',
  manual: MANUALS.plastics,
  csv: conversions,
  keys: { item: '项目' },
  columns: { value: { header: '数值' } },
});

const HEADERS = [
  ['工段名称', '产品名称', '原料名称', '工艺名称', '规模等级', '污染物类别', '污染物指标'],
  ['单位', '产污系数', '末端治理技术名称', '平均去除效率（%）'],
].flat();

/** A built-in table's rows, as a pack holds them. Each takes the table's note. */
export const industryRowsOf = memoizeWeakly(({ spec, contents: { file } }: Table): readonly IndustryRow[] =>
  file.rows.map((cells) => {
    const row = industryRowOf([spec.id, ...HEADERS.map((header) => cellUnder(file, cells, header).text)]);
    return { ...row, medium: parseMedium(row.medium) ?? '', note: file.heading.get('表注') ?? '' };
  }),
);
