import { expect, test } from 'vitest';
import { calculate } from '..';
import { readIndustryPack } from '../../files/import/packs/read-industry';
import { BUILT_IN_TABLES } from '../methods';
import { inputFromPackRow, inputFromRow } from './from-row';

const PLASTICS = BUILT_IN_TABLES.filter(({ topic, isSupplement }) => topic.id === 'plastics' && !isSupplement);
const cellsOf = ({ contents }) => contents.file.rows.map((row) => row.map(({ text }) => text));

test.each(PLASTICS.map((each) => [each.table.spec.id, each]))(
  "a row of %s starts a stage with its combination, and its own pollutant's treatment",
  (industry, { table, method, start }) => {
    for (const cells of cellsOf(table)) {
      const [, product, material, process, , , pollutant, , , treatment] = cells;
      const treatments = treatment === '/' ? undefined : { [pollutant]: treatment };
      expect(inputFromRow(method, start, cells).stages).toEqual([
        { industry, manual: '292', product, material, process, treatments },
      ]);
    }
  },
);

test("a row of the user's own copy of a 292 table starts a stage with her pack, not the built-in table", () => {
  const { table, method } = PLASTICS[0];
  // Her copy differs in one figure, which is made up.
  const copied = cellsOf(table).map((cells) => cells.map((text) => (text === '2.50' ? '3.50' : text)));
  const pasted = [[table.caption], table.contents.file.headers, ...copied];
  const { rows } = readIndustryPack([{ name: '', rows: pasted }], '');
  const pack = { name: '292 塑料制品行业系数手册', version: '1', source: '示例', kind: 'industry', rows };
  const [stage] = inputFromPackRow(method, pack, rows[1]).stages;
  const { results, findings } = calculate({ method: method.id, input: { stages: [{ ...stage, output: 1000, k: 1 }] } });
  expect(stage.manual).toBeUndefined();
  expect(findings.filter(({ level }) => level !== 'note')).toEqual([]);
  expect(results['discharged.vocs']).toBeCloseTo(3.5 * 0.79);
});
