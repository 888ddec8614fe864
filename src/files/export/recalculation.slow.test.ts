import { beforeAll, describe, expect, test } from 'vitest';
import { crossed, endsFor, scaled, withInput } from '../../../e2e/support/input-changes';
import { assessed, CASES, edited, exported, recalculated, valuesIn } from '../../../e2e/support/workbooks';
import { CHECK_VERDICT_LABELS } from '../../engine/calc/checking';
import { replacementOf } from '../../engine/calc/describe';
import { toNumber } from '../../engine/calc/exact';
import { groupBy } from '../../engine/calc/group-by';
import { METHODS } from '../../engine/methods';
import { findDependencies } from './dependencies';
import { STATUS_INVALID, STATUS_OK, STATUS_STALE } from './exported-record';

// LibreOffice works out the workbook of every method's cases, as exported and with inputs changed in the file.
// A workbook holds a copy of the case for each change. EVERY_CHANGE=1 tries them all, which takes some minutes.

const CHANGES_PER_METHOD = process.env.EVERY_CHANGE ? Infinity : 36;
const FACTORS = [0, 0.001, 0.4, 1.7, 30, 1000];

const isClose = (a, b) => Math.abs(a - b) <= Math.max(Math.abs(b) * 1e-9, 1e-12);

function listChanges({ name, record: sample }) {
  const before = assessed(name, sample);
  const inputs = before.method.id === 'monitoring.automatic' ? [] : [...findDependencies(before.work, true).inputs];
  return inputs.flatMap(([path, input]) => {
    const ends = endsFor(before, path);
    const change = (value, kind) => ({ name, sample, before, path, value, kind });
    return [
      ...ends.map((end) => change(end, 'end')),
      ...ends.flatMap((end) => [1 - 1e-7, 1 + 1e-7].map((factor) => change(scaled(end, factor), 'near'))),
      ...FACTORS.map((factor) => change(scaled(toNumber(input.value), factor), 'scaled')),
      change(undefined, 'cleared'),
      change(-1, 'bad'),
      change('不详', 'bad'),
    ];
  });
}

const assessAfter = (change) =>
  (change.after ??= assessed(change.name, withInput(change.sample, change.path, change.value)));

/** An even spread of each kind of change, and first of all some that cross a cap or a floor. */
function chosen(changes) {
  if (changes.length <= CHANGES_PER_METHOD) return changes;
  const spread = (all, count) => all.filter((_, index) => index % Math.ceil(all.length / count) === 0);
  const crossing = (operation) =>
    spread(changes, 211).filter((each) => crossed(each.before, assessAfter(each)).includes(operation));
  const kinds = [crossing('min'), crossing('max'), ...groupBy(changes, ({ kind }) => kind).values()];
  return [...new Set(kinds.flatMap((all) => spread(all, all[0]?.kind === 'scaled' ? 17 : 5)))];
}

/** What the sheet shows that the engine does not. A word is right where the engine has no figure, or the gate is shut. */
function findMismatches(valueAt, { gate, results, verdicts }, { work }, label) {
  const isShut = gate !== undefined && valueAt(gate) !== STATUS_OK;
  const ofResults = [...results].flatMap(([key, { address, quantity }]) => {
    const [shown, wanted] = [valueAt(address), work.results.get(key)?.to(quantity.unit).value];
    // A fuel that is cleared is not burnt: the engine drops its lines, and the sheet shows them as 0.
    if (!work.results.has(key) && shown === 0 && !isShut) return [];
    const isWord = typeof shown === 'string' && shown !== '#';
    // An overridden result is a figure that the user gave, which no other input can spoil.
    const isGiven = work.results.has(key) && replacementOf(work.results.get(key)) !== undefined;
    const agrees =
      (isShut && !isGiven) || !wanted ? isWord : typeof shown === 'number' && isClose(shown, toNumber(wanted));
    return agrees ? [] : `${label}: ${key} is ${shown}, not ${wanted && toNumber(wanted)}`;
  });
  const ofVerdicts = [...verdicts].flatMap(([key, address]) => {
    const wanted = isShut ? undefined : CHECK_VERDICT_LABELS[work.checks.get(key)?.verdict];
    const shown = Object.values(CHECK_VERDICT_LABELS).find((each) => each === valueAt(address));
    return shown === wanted ? [] : `${label}: the verdict on ${key} is ${valueAt(address)}, not ${wanted}`;
  });
  return [...ofResults, ...ofVerdicts].slice(0, 2);
}

/** What the gate may say: it shuts for an invalid figure, a blank, or a precondition that no longer holds. */
function gatesFor({ before, path, value }, after) {
  if (after.findings.some((each) => each.code === 'invalid' && each.path === path)) return [STATUS_INVALID, STATUS_OK];
  const hasPremises = findDependencies(before.work, true).preconditions.length > 0;
  return [
    STATUS_OK,
    ...(hasPremises ? [STATUS_STALE] : []),
    ...(typeof value === 'number' && value >= 0 ? [] : [STATUS_INVALID]),
  ];
}

const runs = new Map();

beforeAll(async () => {
  const jobs = [];
  for (const [id, cases] of groupBy(CASES, ({ record }) => record.method)) {
    const records = cases.map(({ name, record }) => assessed(name, record));
    const run = { records, plain: await exported(records, 1), batches: [] };
    jobs.push([run.plain, run.plain.bytes]);
    const changes = chosen(cases.flatMap(listChanges));
    for (let start = 0; start < changes.length; start += 500) {
      const batch = changes.slice(start, start + 500);
      const book = await exported(batch.map(({ before }) => before));
      // A figure below a detection limit has no cell that the formulas follow.
      const made = batch.flatMap((change, index) => {
        const held = book.placed[index].inputs.get(change.path);
        const typed = held?.suffix && change.value !== undefined ? `${change.value}${held.suffix}` : change.value;
        return held ? { change, placed: book.placed[index], edit: [held.address, typed] } : [];
      });
      const entry = { made };
      run.batches.push(entry);
      jobs.push([
        entry,
        edited(
          book,
          made.map(({ edit }) => edit),
        ),
      ]);
    }
    runs.set(id, run);
  }
  const saved = await recalculated(jobs.map(([, bytes]) => bytes));
  for (const [index, [target]] of jobs.entries()) target.saved = saved[index];
}, 3_600_000);

describe.each(METHODS.map(({ id }) => id))('%s', (id) => {
  test('the cached values and the formulas both give the engine’s results', () => {
    const { records, plain } = runs.get(id);
    for (const valueAt of [plain.bytes, plain.saved].map(valuesIn)) {
      expect(plain.placed.filter(({ gate }) => gate && valueAt(gate) !== STATUS_OK).map(({ gate }) => gate)).toEqual(
        [],
      );
      expect(records.flatMap((each, index) => findMismatches(valueAt, plain.placed[index], each, each.id))).toEqual([]);
    }
    expect(plain.placed.map(({ results }) => results.size)).toEqual(records.map(({ work }) => work.results.size));
  });

  test.skipIf(id === 'monitoring.automatic')(
    'a changed input gives the engine’s results for that input',
    () => {
      let followed = 0;
      const cellProblems = runs.get(id).batches.flatMap(({ made, saved }) => {
        const valueAt = valuesIn(saved);
        return made.flatMap((each) => {
          const { change, placed } = each;
          const label = `${change.name.slice(0, 60)}: ${change.path} = ${change.value}`;

          if (valueAt(placed.gate) === STATUS_OK) followed += 1;
          if (!gatesFor(change, assessAfter(change)).includes(valueAt(placed.gate)))
            return `${label}: ${String(valueAt(placed.gate))}`;
          return findMismatches(valueAt, placed, assessAfter(change), label);
        });
      });
      expect(cellProblems).toEqual([]);
      expect(followed).toBeGreaterThan(5);
    },
    600_000,
  );
});

test('the changes that the formulas followed crossed caps, floors and range ends, and landed exactly on range ends', () => {
  const followed = [...runs.values()].flatMap(({ batches }) =>
    batches.flatMap(({ made, saved }) => {
      const valueAt = valuesIn(saved);
      return made.flatMap(({ change, placed }) => (valueAt(placed.gate) === STATUS_OK ? change : []));
    }),
  );
  const operations = followed.flatMap((each) => crossed(each.before, assessAfter(each)));
  expect(operations).toEqual(expect.arrayContaining(['min', 'max', 'below', 'above']));
  const onEnds = followed.filter(({ kind, path }) => kind === 'end' && path.startsWith('reported.'));
  expect(onEnds.length).toBeGreaterThan(5);
}, 600_000);
