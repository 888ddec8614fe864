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
  /** The findings that came with the added values, such as a warning about a coefficient. */
  findings: readonly Finding[];
}

const mergeFindings = (known: readonly Finding[], more: readonly Finding[]): readonly Finding[] => {
  const isNew = (each: Finding) =>
    !known.includes(each) && !known.some((other) => findingKey(other) === findingKey(each));
  return more.some(isNew) ? [...known, ...more.filter(isNew)] : known;
};

/** Sums the results of many complete records of one method, without storing their workings. */
export class ResultSums {
  private readonly columns: Column[] = [];

  add({ resultLines }: Working): void {
    let index = 0;
    for (const { name, value, unit, findings } of resultLines) {
      if (!name || !value) throw new Error('An unknown result cannot be added');
      const column = this.findOrAddColumn(name, unit, index++);
      column.sum.add(unit === column.unit ? value : shiftDecimal(value, unit.shiftTo(column.unit)));
      if (findings.length > 0) column.findings = mergeFindings(column.findings, findings);
    }
  }

  /** The sums as the results of a single record, for another method to read. */
  get work(): Working {
    const work = new Working({}, NO_SUBSTITUTIONS);
    const section = work.section('', '');
    for (const { name, unit, sum, findings } of this.columns) {
      section.resultNamed(name, new Quantity(sum.value, unit, { kind: 'constant' }, findings));
    }
    return work;
  }

  /** Records list their results in the same order, so `index` is tried before a search. */
  private findOrAddColumn(name: Name, unit: Unit, index: number): Column {
    const expected = this.columns[index];
    if (expected?.name.id === name.id) return expected;
    let column = this.columns.find((each) => each.name.id === name.id);
    if (!column) this.columns.push((column = { name, unit, sum: new LongSum(), findings: NO_FINDINGS }));
    return column;
  }
}
