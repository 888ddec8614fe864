import { expect, test } from 'vitest';
import { labelOf } from '../../calc/describe';
import { evaluate } from '../evaluate';
import { CASES } from '../testing';

test.each([
  ['industry.coefficient', '工业废气量', '工业废气产生量'],
  ['facility.incinerator', '烟气', '烟气产生量'],
])('%s calls the volume of gas %s', (method, name, title) => {
  const records = CASES.map(({ record }) => record).filter((record) => record.method === method);
  const volumes = records.flatMap((record) => evaluate(record).work.results.get('generated.flueGas') ?? []);
  expect(new Set(volumes.map((each) => `${each.name.substance.label} ${labelOf(each)}`))).toEqual(
    new Set([`${name} ${title}`]),
  );
});
