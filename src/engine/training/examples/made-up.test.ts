import { describe, expect, test } from 'vitest';
import { formatWithUnit, tableCellOf } from '../../calc/describe';
import { leavesOf } from '../../calc/inputs/entries';
import { METHODS } from '../../methods';
import { withAnswer } from '../../records/changes';
import { MANUALS } from '../../reference/manuals';
import { EXAMPLES, findExample } from './catalogue';
import { compareWorkings } from './figure-changes';
import { givenInputs, splitGivenInputs } from './given-inputs';
import { dependencyIds } from './lines';
import { assessExample, exampleContext } from './sandbox';
import { buildSlides } from './slides';

const MADE_UP = EXAMPLES.filter(({ isMadeUp }) => isMadeUp);
const roundOf = (id) => findExample(id).rounds[0];
const lesson = (id) => buildSlides(roundOf(id), assessExample(exampleContext(roundOf(id))));
const namesOf = (entries) => leavesOf(entries).map(({ name }) => name);

test('each method of the 2021 manual has an example', () => {
  const methods = METHODS.filter(({ topics }) => topics.some(({ manual }) => manual === MANUALS.methods2021));
  expect(EXAMPLES.map(({ method }) => method.id)).toEqual(expect.arrayContaining(methods.map(({ id }) => id)));
});

describe.each(MADE_UP.map(({ id }) => id))('%s', (id) => {
  const round = roundOf(id);
  const assessment = assessExample(exampleContext(round));
  const beats = lesson(id);

  test('it is complete, and takes nothing from a manual', () => {
    expect(assessment.findings.filter(({ level }) => level === 'error')).toEqual([]);
    expect([...assessment.work.named.values()].filter(tableCellOf)).toEqual([]);
    expect(round.printed).toEqual([]);
  });

  test('the lesson comes to all that is asked, and no line comes before one that it needs', () => {
    const taught = [...new Set(beats.slice(0, -1).flatMap((beat) => beat.lines ?? beat.line ?? []))];
    expect(taught.map(({ name }) => name.id)).toEqual(expect.arrayContaining(round.asks));
    expect(beats[beats.length - 1].lines.map(({ name }) => name.id)).toEqual(round.asks);
    for (const [at, line] of taught.entries()) {
      const under = dependencyIds([line], { tests: false });
      expect(taught.slice(at + 1).filter(({ name }) => under.has(name.id))).toEqual([]);
    }
  });

  test('the handout loses no fact by setting the coefficients apart', () => {
    const { data, coefficients } = splitGivenInputs(assessment);
    expect(namesOf([...data, ...coefficients]).sort()).toEqual(namesOf(givenInputs(assessment)).sort());
  });
});

test('a coefficient is shown before the line that uses it, though the wizard asks for it later', () => {
  const kinds = lesson('plant-loads').map(({ kind }) => kind);
  expect(kinds.slice(0, kinds.indexOf('line'))).toContain('coefficients');
});

test('hourly data are shown, judged and filled before they are added up', () => {
  const beats = lesson('hourly-stack').filter(({ step }) => step === 'readings' || step === 'gaps');
  expect(beats.slice(0, 4).map(({ kind }) => kind)).toEqual(['facts', 'capture', 'gaps', 'line']);
  expect(beats[0].entries[0].rows).toHaveLength(5);
});

test('a change to a stretch of hours moves the gap after it too', () => {
  const round = roundOf('hourly-stack');
  const context = exampleContext(round);
  const changed = withAnswer(context, { path: ['readings', 1, 'concentrations', 'so2'], value: '60' });
  const { results, causes } = compareWorkings(round, assessExample(context).work, assessExample(changed).work);
  expect([...results, ...causes].map(({ after }) => formatWithUnit(after))).toEqual([
    '27.56 吨',
    '27,000 千克',
    '60 千克',
  ]);
});
