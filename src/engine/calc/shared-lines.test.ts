import { expect, test } from 'vitest';
import { finding } from './finding';
import { constant } from './quantity';
import { sharedLines } from './shared-lines';
import { Working } from './working';

function write(section) {
  section.state('地域分区', '一区');
  section.work.report(finding('note', '说明'));
  return section.name({ id: 'rate', label: '系数' }, constant(3));
}

function written(shared, key, writer, substitutions = new Map()) {
  const work = new Working({}, substitutions);
  const section = work.section('coefficients', '查找系数');
  const value = shared(section, key, writer);
  section.name({ id: 'after', label: '其后' }, constant(1));
  const { lines, statements } = section;
  return { value, lines, statements, named: [...work.named], reported: work.reported };
}

test('what is written once reads in every record as if it were written there', () => {
  const shared = sharedLines();
  let writings = 0;
  const counted = (section) => {
    writings += 1;
    return write(section);
  };
  const afresh = written(shared, undefined, write);
  expect([written(shared, 'key', counted), written(shared, 'key', counted)]).toEqual([afresh, afresh]);
  expect(writings).toBe(1);
});

test("one record's override does not reach the next", () => {
  const shared = sharedLines();
  const override = new Map([['rate', { value: '5', reason: '实测', shared: false }]]);
  const rates = [override, undefined, override].map((each) => written(shared, 'key', write, each).value.value.n);
  expect(rates).toEqual([5n, 3n, 5n]);
});
