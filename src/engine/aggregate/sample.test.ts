import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { ledgerFor, assessTestRecord, readTotal } from './testing';

const FILES = import.meta.glob<string>('/src/files/import/tables/fixtures/villages{-clean.csv,.expected.json}', {
  query: '?raw',
  import: 'default',
  eager: true,
});
const file = (ending) => Object.entries(FILES).find(([path]) => path.endsWith(ending))[1];
const group = (keys, cells) => Object.fromEntries(keys.split(' ').map((key, at) => [key, cells[at]]));

test("the sample's villages roll up to its counties' expected totals", () => {
  const [, ...rows] = Papa.parse<string[]>(file('.csv'), { skipEmptyLines: true }).data;
  const villages = rows.map(([censusCode, name, households, population, ...cells]) => {
    const excreta = group('reused pumped toWater toHouseholdUnit septicTank other', cells.slice(2));
    const drainage = group('farmland water householdUnit villagePlant sewer other', cells.slice(8));
    const unit = { name, censusCode, region: censusCode.slice(0, 6) };
    return assessTestRecord('census.village', { households, population, excreta, drainage }, unit);
  });
  const ledger = ledgerFor(villages);
  const counties = JSON.parse(file('.json'));
  expect(counties).toHaveLength(5);
  for (const { region, results } of counties) {
    for (const key of Object.keys(results).filter((each) => /^\w+\.\w+$/.test(each))) {
      expect(readTotal(ledger, key, region).value / results[key]).toBeCloseTo(1, 12);
    }
  }
});
