import { expect, test } from 'vitest';
import { calculate } from '../..';
import { formEntriesOf, leavesOf } from '../../calc/inputs/entries';
import { Scope } from '../../calc/inputs/scope';
import { hazardousIncinerator } from './incinerator';

const plant = (controls, fuel) => ({
  wasteType: '危险废物',
  furnace: '回转窑',
  waste: 1000,
  ...controls,
  fuels: [{ amount: 100, sulfur: 2, ash: 20, ...fuel }],
});

/** The values that the notes' fixes offer, by the field that they would set. */
function proposals(input) {
  const notes = calculate({ method: hazardousIncinerator.id, input }).findings.filter(
    ({ code }) => code === 'unconfirmed',
  );
  return Object.fromEntries(notes.map(({ path, fixes }) => [path, fixes.map(({ set }) => set[0].value)]));
}

const bagAndLime = { dustControl: '布袋除尘', so2Control: '湿法脱硫/石灰石石膏法' };

test.each([
  [
    'coal behind the second example’s controls',
    plant(bagAndLime, { type: '混煤' }),
    { 'fuels.0.dustControl': ['布袋/静电+布袋', '直排'], 'fuels.0.so2Control': ['湿式除尘脱硫', '直排'] },
  ],
  [
    'a scrubber, which also takes some SO₂',
    plant({ dustControl: '湿法除尘' }, { type: '轻油' }),
    { 'fuels.0.dustControl': ['湿法除尘法/湿式除尘脱硫', '直排'], 'fuels.0.so2Control': ['湿法除尘法', '直排'] },
  ],
  ['gas, which has no rows for controls', plant(bagAndLime, { type: '天然气' }), { 'fuels.0.so2Control': ['直排'] }],
  ['controls already chosen', plant(bagAndLime, { type: '混煤', dustControl: '直排', so2Control: '直排' }), {}],
  ['a furnace without controls', plant({}, { type: '混煤' }), {}],
])('proposals for %s', (_, input, expected) => {
  expect(proposals(input)).toEqual(expected);
});

test('a control that the table lacks for the fuel is offered only if the furnace has it, and says so', () => {
  const scope = new Scope(hazardousIncinerator.fields, plant(bagAndLime, { type: '重油' }));
  const { options } = leavesOf(formEntriesOf(scope)).find(({ name }) => name === 'fuels.0.dustControl');
  expect(options).toEqual([{ value: '直排' }, { value: '布袋/静电+布袋', label: expect.stringContaining('须自填') }]);
});
