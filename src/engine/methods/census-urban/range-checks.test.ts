import { describe, expect, test } from 'vitest';
import { calculate } from '../..';
import { evaluate } from '../evaluate';

const AREA = { district: '市辖区', type: '市区', waterUse: 4400, waterUsers: 120, population: 130 };
const recordOf = (input) => ({ method: 'census.urban', input: { region: '130400', areas: [AREA], ...input } });
const findingsWith = (code, input) => calculate(recordOf(input)).findings.filter((each) => each.code === code);
const fixesFor = (input) =>
  findingsWith('possible-slip', input).flatMap(({ fixes }) =>
    fixes.flatMap(({ set }) => set.map(({ path, value }) => `${path.join('.')} = ${value}`)),
  );
const plant = (cod) => ({ type: '市区', volume: 100, concentrations: { cod } });

describe('a slip of the unit is reported at its own field', () => {
  const byItem = (second) => ({
    areas: [
      {
        district: '市辖区',
        type: '市区',
        waterItems: { first: 4000, second, third: 0.1 },
        waterUsers: 120,
        populationItems: { first: 130, second: 0 },
      },
    ],
  });

  test.each([
    ['water in m³', { areas: [{ ...AREA, waterUse: 44_000_000 }] }, ['areas.0.waterUse = 4400']],
    ['users in persons', { areas: [{ ...AREA, waterUsers: 1_200_000 }] }, ['areas.0.waterUsers = 120']],
    ['one item in m³', byItem(2_000_000), ['areas.0.waterItems.second = 200', 'areas.0.waterItems.second = 2000']],
    ['a reading in g/L', { plants: [plant(400), plant(0.45)] }, ['plants.1.concentrations.cod = 450']],
    ['a mean in g/L', { means: { 市区: { plants: { cod: 0.45 } } } }, ['means.市区.plants.cod = 450']],
    [
      'a removal in kg',
      { districts: [{ name: '市辖区', removed: { cod: 2_000_000 } }] },
      ['districts.0.removed.cod = 2000'],
    ],
    ['figures that are merely out of range', { areas: [{ ...AREA, waterUse: 900 }], plants: [plant(900)] }, []],
  ])('%s', (_, input, fixes) => {
    expect(fixesFor(input)).toEqual(fixes);
  });
});

test("a small town's residents in persons are noticed, although no range holds them", () => {
  const areas = [{ district: '甲县', type: '镇区', waterUse: 7, waterUsers: 0.25, population: 2500 }];
  expect(findingsWith('implausible', { areas }).map(({ path }) => path)).toEqual(['areas.0.population']);
});

test('a long list adds no lines to the working, and each replaced reading is reported at its cell', () => {
  const plants = Array.from({ length: 200 }, (_, row) => plant(row === 7 || row === 150 ? 900 : 400));
  const linesOf = (input) => evaluate(recordOf(input)).work.sections.flatMap(({ lines }) => lines).length;
  expect(linesOf({ plants })).toBe(linesOf({ plants: [plant(400)] }));
  expect(findingsWith('adjusted', { plants }).map(({ path }) => path)).toEqual([
    'plants.7.concentrations.cod',
    'plants.150.concentrations.cod',
    'plants',
  ]);
});

test('a typed row named 合计 draws a warning', () => {
  const areas = ['甲县', '合计'].map((district) => ({ district, type: '县城', population: 30 }));
  const { findings } = calculate({ method: 'census.urban', input: { region: '130400', areas } });
  expect(findings).toContainEqual(expect.objectContaining({ code: 'implausible', path: 'areas.1.district' }));
});
