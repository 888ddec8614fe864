import { expect, test } from 'vitest';
import { assessed, CASES, PROJECT } from '../../../e2e/support/workbooks';
import { groupBy } from '../../engine/calc/group-by';
import { findTableForm, columnHeaderOf, recordToRows } from '../spreadsheet/columns';
import { readDropped } from './dropped';
import { planImport } from './plan/plan';

let ids = 0;

function plan(form, rows, existing) {
  const choices = { forms: [{ file: '表', sheet: '', form }], columns: [], region: '' };
  const read = readDropped([{ name: '表', sheets: [{ name: '', rows }] }], choices, []);
  return planImport(read.rows, { projectId: 'p', project: PROJECT, existing, newId: () => String(ids++) });
}

const METHODS = [...groupBy(CASES, ({ record }) => record.method)].filter(([method]) => findTableForm(method));

test.each(METHODS)("a part of the columns of a record's own table changes nothing in it: %s", (method, cases) => {
  const form = findTableForm(method);
  const header = form.columns.map((column) => columnHeaderOf(form, column));
  const tables = cases
    .map(({ record }) => assessed(form.subject === 'area' ? '' : '甲', record))
    .flatMap(({ state, context }) => (state === 'incomplete' ? [] : [recordToRows(form, context)]))
    .filter(Boolean);
  const changes = tables.slice(0, 4).flatMap((rows) => {
    const stored = plan(method, [header, ...rows], []);
    return [2, 3, 5].flatMap((step) => {
      const isKept = (_, at) => form.columns[at].kind !== 'number' || at % step !== 0;
      const planned = plan(
        method,
        [header, ...rows].map((row) => row.filter(isKept)),
        stored,
      );
      return planned.flatMap(({ outcome, differences, context }) =>
        outcome === 'same' ? [] : { outcome, differences, why: context.record.waiting?.kind },
      );
    });
  });
  expect([tables.length > 0, changes]).toEqual([true, []]);
});
