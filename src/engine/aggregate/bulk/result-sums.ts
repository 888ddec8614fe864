import { LongSum, shiftDecimal } from '../../calc/exact';
import { type Finding, findingKey, NO_FINDINGS } from '../../calc/finding';
import type { Name } from '../../calc/node';
import { Quantity } from '../../calc/quantity';
import { NO_SUBSTITUTIONS } from '../../calc/substitutions';
import type { Unit } from '../../calc/unit';
import { Working } from '../../calc/working';

interface Column {
  readonly name: Name;
  readonly unit: Unit;
  readonly sum: LongSum;
  /** The doubts that came with its terms, such as one about a coefficient. */
  findings: readonly Finding[];
}

const withOthers = (kept: readonly Finding[], more: readonly Finding[]): readonly Finding[] => {
  const isNew = (each: Finding) =>
    !kept.includes(each) && !kept.some((other) => findingKey(other) === findingKey(each));
  return more.some(isNew) ? [...kept, ...more.filter(isNew)] : kept;
};

/** The results of many complete records of one method, added up. Their workings are not kept. */
export class ResultSums {
  private readonly columns: Column[] = [];

  add({ resultLines }: Working): void {
    let at = 0;
    for (const { name, value, unit, findings } of resultLines) {
      if (!name || !value) throw new Error('An unknown result cannot be added');
      const column = this.columnOf(name, unit, at++);
      column.sum.add(unit === column.unit ? value : shiftDecimal(value, unit.shiftTo(column.unit)));
      if (findings.length > 0) column.findings = withOthers(column.findings, findings);
    }
  }

  /** The sums as the results of one record, for another method to draw on. */
  get work(): Working {
    const work = new Working({}, NO_SUBSTITUTIONS);
    const section = work.section('', '');
    for (const { name, unit, sum, findings } of this.columns) {
      section.resultNamed(name, new Quantity(sum.value, unit, { kind: 'constant' }, findings));
    }
    return work;
  }

  /** Records give their results in the same order, so the place is tried before any search. */
  private columnOf(name: Name, unit: Unit, place: number): Column {
    const expected = this.columns[place];
    if (expected?.name.id === name.id) return expected;
    let column = this.columns.find((each) => each.name.id === name.id);
    if (!column) this.columns.push((column = { name, unit, sum: new LongSum(), findings: NO_FINDINGS }));
    return column;
  }
}
