import { describe, expect, test } from 'vitest';
import { calculate } from '..';
import { flattenEntries, leavesOf } from '../calc/inputs/entries';
import { PACKED_KEY, slotKey } from '../calc/inputs/packed';
import { isBlank, setIn } from '../calc/raw';
import { METHODS } from '.';
import { formEntries, inputsOfCases } from './testing';

const leaves = (method, input) => leavesOf(formEntries(method, input));
const rowKey = (slot, unit) => `${slotKey(slot)} ${unit}`;

/** The form's leaves under every combination of its options and suggestions. */
function everyLeaf(method, input) {
  const shown = leaves(method, input);
  const open = shown.find(({ options, stored }) => options.length > 0 && isBlank(stored));
  return open ? open.options.flatMap(({ value }) => everyLeaf(method, setIn(input, open.path, value))) : shown;
}

describe.each(METHODS.filter(({ packForm }) => packForm).map((method) => [method.id, method]))('%s', (id, method) => {
  test('the template has exactly the slots that the fields can have, in their units', () => {
    const lists = flattenEntries(formEntries(method, {})).filter(({ kind }) => kind === 'list');
    const withRows = lists.reduce((input, { path }) => setIn(input, path, [{}]), {});
    const slots = everyLeaf(method, withRows).flatMap(({ slot, unit }) => (slot ? rowKey(slot, unit) : []));
    const rows = method.packForm.rows.map((row) => rowKey(row, row.unit.label));
    expect(new Set(rows)).toEqual(new Set(slots));
    expect(rows).toHaveLength(new Set(rows).size);
  });

  test('a source is asked for only while a coefficient is not from a pack, and stops no result', () => {
    const { source: _, ...typed } = inputsOfCases(id).find(({ source }) => source);
    const filled = leaves(method, typed).filter(({ slot, stored }) => slot && !isBlank(stored));
    const packed = filled.reduce(
      (input, { slot, stored }) => setIn(input, [PACKED_KEY, slotKey(slot)], { value: stored, source: '系数包' }),
      typed,
    );
    const changed = setIn(packed, filled[0].path, filled[0].stored / 2);
    const state = (input) => ({
      errors: calculate({ method: id, input })
        .findings.filter(({ level, code }) => level === 'error' || code === 'unknown-input')
        .map(({ code, path }) => `${code} ${path}`),
      optional: leaves(method, input).find(({ name }) => name === 'source').optional,
    });

    const asked = { errors: ['missing source'], optional: false };
    expect(state(typed)).toEqual(asked);
    expect(state(packed)).toEqual({ errors: [], optional: true });
    expect(state(changed)).toEqual(asked);
    expect(state({ ...changed, source: '监测报告' }).errors).toEqual([]);
    expect(calculate({ method: id, input: typed }).results).toEqual(calculate({ method: id, input: packed }).results);
  });
});
