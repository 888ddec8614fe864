import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compare, sumExact, ZERO } from '../calc/exact';
import { FLOWS } from '../calc/node';
import { runToEnd } from '../calc/sliced';
import { EDITIONS, PARTS } from '../methods/definition/parts';
import { outcomeOf } from '../methods/outcome';
import { findLookalikes, resemblanceOf } from '../records/lookalikes';
import { areDifferentOutlets } from '../records/outlets';
import { listTerms, termValue } from './details';
import { buildLedger } from './ledger';
import { contains, WHOLE_COUNTRY, isLeaf } from './place-tree';
import { rankUnits } from './ranking';
import {
  county,
  factory,
  factoryIn,
  INDUSTRIAL_CLASS,
  ledgerFor,
  assessTestRecord,
  nonKey,
  readTotal,
  sampled,
  toSummary,
  typedCounty,
  testFarm,
  testLivestock,
  testVillage,
} from './testing';
import { needsUserAction, regionsIn, sliceOf, sourcesIn, sumFlow } from './total';
import { classesIn, divisionsIn, keyUnitsIn, unitsOfTrade } from './trades';
import { listUnsettled } from './unsettled';

const RUNS = { seed: 2017, numRuns: 150 };
const RURAL = { population: 10, perCapitaSewage: 50, intensity: { cod: 20 }, removal: { cod: 60 }, source: '示例' };
const REGIONS = ['330782', '330783', '330700', '330000', '330102', '500101', '500200', '441900', '542422', '540621'];

const QUARTERS = ['02', '05', '08', '11'].map((month) => ({ date: `2017-${month}-10`, concentrations: { pm: 9 } }));

const one = testVillage();
const KINDS = [
  one,
  one,
  testVillage({}, ''),
  county([one]),
  county([one], {}, { takesUnplaced: true }),
  typedCounty(9),
  assessTestRecord('domestic.rural', { ...RURAL, villagesTreated: 3, villages: 9 }),
  factory(5),
  factory(''),
  ...[['2921'], ['2921', '2929'], ['4430', '1713']].map((codes) => factoryIn(codes)),
  factory(2, {}, { substance: '汞', medium: '废气' }),
  ...[{ collection: 80 }, {}].map((line) => factory(3, {}, { substance: 'pm', outlet: 'A', ...line })),
  sampled({}, { ...INDUSTRIAL_CLASS, medium: '废气', samples: QUARTERS }),
  sampled(),
  sampled({}, INDUSTRIAL_CLASS),
  sampled({}, INDUSTRIAL_CLASS, ['02']),
  nonKey(7),
  testLivestock({ '生猪 规模化': 1000 }),
  testFarm({ '生猪 规模化': 600 }),
  testFarm({ '生猪 规模化': 300, '奶牛 养殖户': 9 }),
  assessTestRecord('facility.landfill', { type: '简易填埋', waste: 60_000 }, { region: '441400' }),
].map(toSummary);

/** Few names and codes, so that units are often alike. */
const projects = fc
  .array(
    fc.record({
      kind: fc.constantFrom(...KINDS),
      region: fc.constantFrom(...REGIONS),
      name: fc.constantFrom('甲', '乙', '丙', '义乌市', '甲镇'),
      township: fc.constantFrom('', '甲镇', '乙镇'),
      censusCode: fc.constantFrom('', '', '', '330782101201', '330782101202'),
      outlet: fc.constantFrom('', 'A', 'B'),
    }),
    { maxLength: 30, size: 'max' },
  )
  .map((all) =>
    all.map(({ kind, ...unit }, at) => ({ ...kind, ...unit, id: `r${at}`, subjectId: `s${at}`, createdAt: at % 7 })),
  );

/** `check` returns how many things it has checked. Their total shows that the projects put the property to the test. */
function countChecked(check) {
  let count = 0;
  const property = fc.property(projects, fc.constantFrom(...EDITIONS), (records, edition) => {
    count += check(records, edition);
  });
  fc.assert(property, RUNS);
  return count;
}

const whole = (ledger) => sliceOf(ledger, { place: WHOLE_COUNTRY });
const totalsIn = (ledger, slice) =>
  ledger.substances.flatMap((each) => FLOWS.map((flow) => sumFlow(slice, flow, each)));

test('rows add up to their parent, by region and by source', () => {
  const count = countChecked((records, edition) => {
    const ledger = buildLedger(records, edition);
    const faults: string[] = [];
    let rowCount = 0;
    const check = (slice, rowsOf) => {
      const rows = rowsOf(slice);
      rowCount += rows.length;
      const parts = rows.map((row) => totalsIn(ledger, row));
      for (const [at, own] of (rows.length > 0 ? totalsIn(ledger, slice) : []).entries()) {
        const sum = sumExact(parts.map((each) => each[at].value ?? ZERO));
        const incomplete = parts.reduce((count, each) => count + each[at].incomplete, 0);
        if (compare(sum, own.value ?? ZERO) !== 0 || incomplete !== own.incomplete) faults.push(slice.place.id);
      }
      for (const row of rows) check(row, rowsOf);
    };
    check(whole(ledger), (slice) => (isLeaf(slice.place) ? [] : regionsIn(slice)));
    check(whole(ledger), (slice) => (slice.part ? [] : sourcesIn(slice)));
    expect(faults).toEqual([]);
    return rowCount;
  });
  expect(count).toBeGreaterThan(10);
});

/** The whole project, and each row of its first two levels, where records placed too widely may belong. */
const scopesOf = (ledger) =>
  [whole(ledger), ...regionsIn(whole(ledger)).flatMap((each) => [each, ...regionsIn(each)])].filter(
    ({ place }) => !isLeaf(place),
  );

test('industries add up to the key units, down to the units, and are partial exactly where those are', () => {
  const count = countChecked((records, edition) => {
    const ledger = buildLedger(records, edition);
    let rowCount = 0;
    const check = (slice, rows) => {
      const parts = rows.map((row) => totalsIn(ledger, row.slice));
      const faults = totalsIn(ledger, slice).filter(
        ({ value = ZERO, isPartial }, at) =>
          compare(sumExact(parts.map((each) => each[at].value ?? ZERO)), value) !== 0 ||
          parts.some((each) => each[at].isPartial) !== isPartial,
      );
      expect(faults).toEqual([]);
      rowCount += rows.length;
    };
    for (const keyUnits of scopesOf(ledger).map(keyUnitsIn)) {
      check(keyUnits, divisionsIn(keyUnits));
      for (const division of divisionsIn(keyUnits)) {
        if (!division.isOpen) check(division.slice, classesIn(division));
        check(division.slice, unitsOfTrade(division));
      }
    }
    return rowCount;
  });
  expect(count).toBeGreaterThan(10);
});

test("a ranking and the areas' records add up to the total", () => {
  const count = countChecked((records, edition) => {
    const ledger = buildLedger(records, edition);
    const slice = whole(ledger);
    const rankings = ledger.substances.flatMap((substance) =>
      FLOWS.map((flow) => {
        const { units, base } = rankUnits(slice, flow, substance);
        const ranked = units.filter(({ rank }) => rank);
        const areas = listTerms(slice, flow, substance).filter(
          ({ entry }) => entry.part.isByArea && !entry.isVillage && !entry.record.figures.byKind,
        );
        const sum = sumExact([...ranked.map(({ value }) => value), ...areas.map(termValue)]);
        expect(compare(sum, sumFlow(slice, flow, substance).value ?? ZERO)).toBe(0);
        expect(ranked.at(-1)?.cumulative).toEqual(base.value);
        expect(units.some(({ isPartial }) => isPartial)).toBe(base.isPartial);
        return ranked;
      }),
    );
    return rankings.flat().length;
  });
  expect(count).toBeGreaterThan(10);
});

test('neither the order of the records nor their age matters', () => {
  const count = countChecked((records, edition) => {
    const [first, second] = [records, records.map((each) => ({ ...each, createdAt: -each.createdAt })).reverse()].map(
      (each) => buildLedger(each, edition),
    );
    expect(totalsIn(second, whole(second))).toEqual(totalsIn(first, whole(first)));
    return totalsIn(first, whole(first)).filter(({ value }) => value).length;
  });
  expect(count).toBeGreaterThan(10);
});

test('whatever is left out pending a decision is in the list of what is unsettled', () => {
  const count = countChecked((records, edition) => {
    const slice = whole(buildLedger(records, edition));
    const open = slice.subtotals.flatMap(({ entries }) =>
      entries.filter(({ omissions }) => omissions.some(needsUserAction)),
    );
    const listed = listUnsettled(slice).flatMap(({ entries }) => entries);
    // One that waits for another record is settled with that one.
    const isListed = (entry) =>
      listed.includes(entry) ||
      entry.omissions.some(({ question }) => question?.entries.every((each) => listed.includes(each)));
    expect(open.filter((entry) => !isListed(entry)).map(({ record }) => record.id)).toEqual([]);
    return open.length;
  });
  expect(count).toBeGreaterThan(10);
});

test('the quick search for duplicates misses none', () => {
  const count = countChecked((records) => {
    const found = runToEnd(findLookalikes(records, (each: (typeof KINDS)[0]) => each));
    const alike = records.filter((one) => records.some((other) => other !== one && resemblanceOf(one, other)));
    expect(alike.filter((each) => !found.includes(each))).toEqual([]);
    return alike.length;
  });
  expect(count).toBeGreaterThan(10);
});

test('each figure is either counted or left out with a reason', () => {
  const count = countChecked((records, edition) => {
    const entries = buildLedger(records, edition).subtotals.flatMap((subtotal) => subtotal.entries);
    expect(entries).toHaveLength(records.length);
    // Of a farm, some herds may count and others be left out.
    const unexplained = entries.filter(({ results, counted, omissions, record }) =>
      Object.keys(results).some((key) => {
        const isCounted = record.figures.byKind ? counted[key] === results[key] : key in counted;
        return isCounted === omissions.some(({ keys }) => keys?.has(key) ?? true);
      }),
    );
    expect(unexplained.map(({ record }) => record.id)).toEqual([]);
    return entries.filter(({ omissions }) => omissions.length > 0).length;
  });
  expect(count).toBeGreaterThan(10);
});

test('nothing is counted within an area whose own figure is', () => {
  const count = countChecked((records, edition) => {
    const entries = buildLedger(records, edition).subtotals.flatMap((subtotal) => subtotal.entries);
    let nestedCount = 0;
    const twice = entries.filter((outer) => {
      if (![PARTS.rural, PARTS.nonKey].some((part) => part === outer.part)) return false;
      // Those whose outlets the user has named apart are parts of the area.
      const inner = entries.filter(
        (each) =>
          each !== outer &&
          !areDifferentOutlets(each.record.outlet, outer.record.outlet) &&
          each.part === outer.part &&
          contains(outer.area, each.area),
      );
      const keys = outer.record.method === 'census.village' ? [] : Object.keys(outer.counted);
      if (keys.length > 0) nestedCount += inner.length;
      return inner.some(({ counted }) => keys.some((key) => key in counted));
    });
    expect(twice.map(({ record }) => record.id)).toEqual([]);
    return nestedCount;
  });
  expect(count).toBeGreaterThan(10);
});

test("villages add up to what the county's method makes of them, township by township", () => {
  const count = fc.integer({ min: 1, max: 400 });
  const forms = fc.array(fc.record({ a: count, b: count, people: count, code: fc.integer({ min: 100, max: 103 }) }), {
    minLength: 1,
  });
  fc.assert(
    fc.property(forms, (given) => {
      const villages = given.map(({ a, b, people, code }, at) => {
        const input = { households: a + b, population: a + b + people, excreta: { reused: a, septicTank: b } };
        const drainage = { farmland: b, householdUnit: a };
        return assessTestRecord('census.village', { ...input, drainage }, { censusCode: `330782${code}${200 + at}` });
      });
      const sum = county(villages);
      const ledger = ledgerFor([...villages, sum]);
      for (const [key, value] of Object.entries(outcomeOf(sum).results).filter(([each]) => /^\w+\.\w+$/.test(each))) {
        const found = readTotal(ledger, key);
        expect(found.value / value).toBeCloseTo(1, 14);
        expect(found).toMatchObject({ counted: key.startsWith('generated') ? given.length : 1, isPartial: false });
      }
    }),
    { ...RUNS, numRuns: 15 },
  );
});
