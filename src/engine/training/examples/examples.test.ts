import { describe, expect, test } from 'vitest';
import { formatWithUnit, tableCellOf } from '../../calc/describe';
import { toNumber } from '../../calc/exact';
import { leavesOf } from '../../calc/inputs/entries';
import { EXAMPLE_CASES } from '../../methods/examples';
import { withAnswer } from '../../records/changes';
import { formQuestions } from '../../records/steps';
import { EXAMPLES, findExample } from './catalogue';
import { compareWorkings } from './figure-changes';
import { reproduce, manualSubstitutions } from './reproduce';
import { assessExample, exampleContext } from './sandbox';
import { buildSlides } from './slides';

const PRINTED = EXAMPLES.filter(({ isMadeUp }) => !isMadeUp);
const rounds = PRINTED.flatMap((example) => example.rounds);
const first = (id) => findExample(id).rounds[0];
const lesson = (round, substitutions?) => buildSlides(round, assessExample(exampleContext(round), substitutions));
const comparison = (id, line) => reproduce(first(id)).find(({ printed }) => printed.line === line);

test('the course has every round of every example once', () => {
  const stories = (all) => all.map(({ story }) => story).sort();
  expect(stories(EXAMPLES.flatMap((each) => each.rounds))).toEqual(stories(EXAMPLE_CASES));
  expect(findExample('sludge-recheck').rounds).toHaveLength(2);
});

describe.each(rounds.map((round) => [`${round.id} ${round.round ?? ''}`, round]))('%s', (_, round) => {
  const comparisons = reproduce(round);
  const stated = EXAMPLE_CASES.find(({ story }) => story === round.story).printed;

  test('each printed figure gets its verdict, and a reason unless it is the same', () => {
    expect(comparisons.map(({ printed, agreement }) => [printed.line, agreement])).toEqual(
      stated.map(({ line, verdict }) => [line, verdict]),
    );
    expect(comparisons.filter(({ agreement, why }) => (agreement === 'same') !== (why === ''))).toEqual([]);
  });

  test("the example's own values reach every sound figure, and each other names the step that slips", () => {
    const faults = comparisons.filter(({ printed, isReached, errorLineIds, agreement }) => {
      if (isReached) return errorLineIds.length > 0 || agreement === 'misprint';
      const steps = errorLineIds.map((id) => round.printed.find(({ line }) => line === id));
      return (
        steps.length === 0 ||
        steps.some((step) => !step.why) ||
        errorLineIds.includes(printed.line) < Boolean(printed.why)
      );
    });
    expect(faults.map(({ printed }) => printed.line)).toEqual([]);
  });

  test('only a coefficient is ever taken as printed', () => {
    const taken = comparisons.filter(({ printed }) => printed.carried === 'as printed');
    expect(taken.filter(({ isCoefficient }) => !isCoefficient)).toEqual([]);
  });

  test.each([undefined, manualSubstitutions(round)])('the lesson comes to every printed figure', (substitutions) => {
    const { findings } = assessExample(exampleContext(round), substitutions);
    // A first round may end at a figure out of range, which the next one settles.
    expect(findings.filter(({ level, code }) => level === 'error' && code !== 'needs-review')).toEqual([]);
    const slides = lesson(round, substitutions);
    const taught = slides.slice(0, -1).flatMap((beat) => beat.lines ?? beat.line ?? []);
    expect(taught.map(({ name }) => name.id)).toEqual(expect.arrayContaining(round.printed.map(({ line }) => line)));
    for (const { line, filters } of slides.filter(({ kind }) => kind === 'search')) {
      expect(filters[filters.length - 1].after).toContain(tableCellOf(line).address.cell.row);
    }
  });
});

test('a slip is told from the figures that only follow from it', () => {
  expect(formatWithUnit(comparison('village', 'generated.wastewater').byManual)).toBe('2,820.017 立方米');
  expect(comparison('village', 'generated.wastewater.farmland').errorLineIds).toEqual(['generated.wastewater']);
  expect(comparison('village', 'generated.cod.sewer').errorLineIds).toEqual(['generated.cod', 'generated.cod.sewer']);
  expect(formatWithUnit(comparison('village', 'generated.cod.sewer').errorLine)).toBe('1,880.479 千克');
  expect(toNumber(comparison('coatings', 'discharged.vocs.coatings').byManual.value)).toBeCloseTo(3965.9, 1);
  expect(toNumber(comparison('county', 'discharged.cod').byManual.value)).toBeCloseTo(176.74, 2);
});

test('hidden digits excuse no more than a unit in the last place', () => {
  const excused = rounds.flatMap((round) => reproduce(round)).filter((each) => each.printed.hasHiddenDigits);
  expect(excused.map(({ text, byManual }) => [text, formatWithUnit(byManual)])).toEqual([
    ['30.25 万立方米', '30.24 万立方米'],
  ]);
});

test('a row is found factor by factor', () => {
  const { filters } = lesson(first('tap-water')).find(({ kind }) => kind === 'search');
  expect(filters.map(({ value }) => value)).toEqual([
    '地表水',
    '混凝沉淀（或澄清）过滤消毒工艺',
    '(5~30)万吨/日',
    '氨氮',
  ]);
});

test('the recheck turns the verdict', () => {
  const verdicts = findExample('sludge-recheck').rounds.map((round) => lesson(round).pop().checks[0].verdict);
  expect(verdicts).toEqual(['below', 'within']);
});

describe('what if', () => {
  function moves(id, path, value) {
    const context = exampleContext(first(id));
    const changed = assessExample(withAnswer(context, { path, value }));
    return compareWorkings(first(id), assessExample(context).work, changed.work);
  }

  test('results move by their share', () => {
    const { results, causes } = moves('simple-landfill', ['waste'], '30000');
    expect(results.map(({ percent: change }) => change)).toEqual(['−50%', '−50%', '−50%', '−50%']);
    expect(causes).toEqual([]);
  });

  test("another row's coefficient is set beside the example's", () => {
    const [move] = moves('cooking', ['@subject', 'region'], '130400').causes;
    expect(formatWithUnit(move.before)).toBe('148 克/人');
    expect(tableCellOf(move.after).address.keys).not.toEqual(['三区']);
  });

  test.each(EXAMPLES.map(({ id }) => id))('%s still plays to its end with any answer cleared or chosen anew', (id) => {
    const context = exampleContext(first(id));
    const original = assessExample(context);
    const changes = leavesOf(formQuestions(original).inputs).flatMap(({ path, stored, options }) =>
      [...(stored === undefined ? [] : ['']), ...options.slice(0, 3).map(({ value }) => value)].map((value) => ({
        path,
        value,
      })),
    );
    for (const change of changes.slice(0, 40)) {
      const changed = assessExample(withAnswer(context, change), manualSubstitutions(first(id)));
      expect(buildSlides(first(id), changed).pop().kind).toBe('results');
      expect(compareWorkings(first(id), original.work, changed.work).results).not.toEqual([]);
    }
  });

  test('an input that cannot be read leaves no figure standing', () => {
    const { results } = moves('simple-landfill', ['waste'], 'abc');
    expect(results.map(({ after, hasChanged }) => [after.value, hasChanged])).toEqual(
      results.map(() => [undefined, true]),
    );
  });
});
