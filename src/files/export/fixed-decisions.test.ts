import { expect, test } from 'vitest';
import { endsFor, scaled, withInput } from '../../../e2e/support/input-changes';
import { assessed, CASES } from '../../../e2e/support/workbooks';
import { compare, exact } from '../../engine/calc/exact';
import { groupBy } from '../../engine/calc/group-by';
import { evaluateChooseNode, constant, convert, operate } from '../../engine/calc/quantity';
import { listAnswers } from './answers';
import { findDependencies } from './dependencies';
import { filledGroups, inputCell } from './input-cells';

// A method that decides on a number with an `if` leaves only one branch in the tree, and the workbook would then be
// silently wrong after a change. So every figure of every case is changed widely, and the old tree, worked out again
// with the new figure, must give what the method gives.

function createReevaluator(path, figure) {
  const done = new Map();
  function rebuild(quantity) {
    const { node, unit } = quantity;
    if (node.kind === 'input')
      return quantity.value && node.path.join('.') === path ? constant(figure, unit) : quantity;
    if (node.kind === 'operation') return operate(node.operation, node.operands.map(reevaluate), unit);
    if (node.kind === 'convert') return convert(reevaluate(node.operand), node.shift, unit);
    if (node.kind === 'choose') {
      const [test, whenTrue, otherwise] = [node.test, node.whenTrue, node.otherwise].map(reevaluate);
      return evaluateChooseNode({ ...node, test, whenTrue, otherwise });
    }
    return node.kind !== 'replaced' && node.operand ? reevaluate(node.operand) : quantity;
  }
  const reevaluate = (quantity) => done.get(quantity) ?? done.set(quantity, rebuild(quantity)).get(quantity);
  return reevaluate;
}

const listFigures = ({ results, checks }) =>
  new Map([
    ...results,
    ...[...checks].flatMap(([key, each]) => ['low', 'high'].map((end) => [`${key}.${end}`, each[end]])),
  ]);

/** For each change that the workbook lets through, what it makes wrong, or `undefined`. */
function findMismatches({ name, record: sample }) {
  const before = assessed(name, sample);
  const dependencies = findDependencies(before.work, true);
  const cells = listAnswers(before).map((answer) => ({ ...inputCell(answer, dependencies), path: answer.path }));
  const groups = filledGroups(cells);
  return cells.flatMap(({ role, cell, limits, path }) => {
    if (role === 'fixed') return [];
    const ends = endsFor(before, path).flatMap((end) => [end, scaled(end, 0.999), scaled(end, 1.001)]);
    const figures = [...ends, ...[0, 0.001, 0.3, 3, 1000].map((factor) => scaled(Number(cell.value ?? 0), factor))];
    // Any other blank shuts the gate.
    const isLast = groups.some((group) =>
      group.every((each) => (each.path === path) === (each.cell.value !== undefined)),
    );
    const blank = role === 'idle' || (limits.default !== undefined && !isLast) ? [undefined] : [];

    return [...figures, ...blank].flatMap((typed) => {
      const after = assessed(name, withInput(sample, path, typed));
      const figure = typed ?? limits?.default ?? 0;
      const isRejected = figure > limits?.max || figure < limits?.min || (typed === 0 && limits?.positive);
      const reevaluate = createReevaluator(path, exact(figure));
      if (isRejected || !dependencies.preconditions.every(({ truth }) => reevaluate(truth).value?.n)) return [];
      const wanted = listFigures(after.work);
      const wrong = [...listFigures(before.work)].find(([key, quantity]) => {
        const [shown, right] = [reevaluate(quantity).value, wanted.get(key)?.to(quantity.unit).value];
        // A fuel that is cleared is not burnt: the engine drops its lines, and the sheet shows them as 0.
        if (!wanted.has(key) && shown?.n === 0n && typed === undefined) return false;
        return shown && (!right || compare(shown, right) !== 0);
      });
      return wrong ? `${name.slice(0, 50)}: ${path} (${role}) = ${typed} gives another ${String(wrong[0])}` : undefined;
    });
  });
}

const BY_METHOD = [...groupBy(CASES, ({ record }) => record.method)].filter(([id]) => id !== 'monitoring.automatic');

test.each(BY_METHOD)('%s: no change that the workbook lets through makes a figure wrong', (_, cases) => {
  const mismatches = cases.flatMap(findMismatches);
  expect(mismatches.length).toBeGreaterThan(0);
  expect(mismatches.filter(Boolean)).toEqual([]);
});
