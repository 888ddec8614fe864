import { quote, ValidationError } from '../../../../engine/calc/text';
import type { PackForm } from '../../../../engine/methods/definition/method';
import { substance } from '../../../../engine/reference/substances';
import { flowOf, type Meaning, POLLUTANT, UNIT } from './labels';
import { shiftTo } from './units';

/** Which of a template's rows a figure belongs in. */
export interface Coefficient {
  readonly item: string;
  readonly pollutant: string;
  readonly unit: string;
  /** The power of ten that takes the printed figure to `unit`, or why there is none. */
  readonly shift: number | ValidationError;
  readonly printedUnit: string;
}

/** What is printed about a figure, nearest first. */
interface Printed {
  readonly texts: readonly string[];
  /** Those of its row and its column. */
  readonly units: readonly string[];
  readonly tableUnit: string;
}

export const NO_UNIT = '表上未找到单位。请对照原表选定单位。';
const NO_POLLUTANT = '尚未确定是哪种污染物。请为整张表、该列或这些行选定。';

type FormRow = PackForm['rows'][number];

const pollutantOf = (row: FormRow): string => (row.substance ? substance(row.substance).label : '');

/** The user's unit counts only where none is printed. A pure number needs none, and takes none from its table. */
function unitsFor({ unit }: FormRow, meaning: Meaning, { units, tableUnit }: Printed): readonly string[] {
  if (units.length > 0) return units;
  return unit.label ? [tableUnit || meaning[UNIT] || []].flat() : [tableUnit === '%' ? '%' : '无量纲'];
}

function shiftFor(row: FormRow, units: readonly string[]): number | undefined {
  const shifts = new Set(units.map((each) => shiftTo(row.unit.label, each)));
  return shifts.size === 1 ? [...shifts][0] : undefined;
}

function findRows(form: PackForm, meaning: Meaning): readonly FormRow[] | ValidationError {
  const pollutant = meaning[POLLUTANT] ?? '';
  const terms = form.facets.flatMap(({ label }) => meaning[label] || []);
  const lacking = form.facets.filter(({ label }) => !meaning[label]).map(({ label }) => label);
  const ofItem = form.rows.filter(({ item }) => form.openItem ?? terms.every((term) => item.includes(term)));
  const rows = ofItem.filter((row) => pollutantOf(row) === pollutant);
  // A pollutant that only one item has says which item it is.
  if (lacking.length > 0 && !(pollutant && rows.length === 1))
    return new ValidationError(`尚未确定${lacking.join('、')}。请为整张表、该列或这些行选定。`);
  if (rows.length > 0) return rows;
  return new ValidationError(
    pollutant ? `${form.title}中没有${quote([...terms, pollutant].join(' '))}一项。请改选，或选“不读”。` : NO_POLLUTANT,
  );
}

/** An error is something that the user has yet to say, or has said against the table's own words. */
export function findCoefficient(form: PackForm, meaning: Meaning, printed: Printed): Coefficient | ValidationError {
  const rows = findRows(form, meaning);
  if (rows instanceof ValidationError) return rows;
  const row = rows.find((each) => shiftFor(each, unitsFor(each, meaning, printed)) !== undefined) ?? rows[0];
  const units = row ? unitsFor(row, meaning, printed) : [];
  if (!row || units.length === 0) return new ValidationError(NO_UNIT);
  const shift = shiftFor(row, units);
  // An open item without a pollutant is a distance, and only its unit says so.
  if (form.openItem && !row.substance && shift === undefined) return new ValidationError(NO_POLLUTANT);

  const item = form.openItem?.(meaning[form.facets[0]?.label ?? ''] ?? '', row.unit) ?? row.item;
  const flow = flowOf(row.item) ?? flowOf(form.title);
  const stated = printed.texts.find(flowOf);
  if (flow && stated && flowOf(stated) !== flow) {
    return new ValidationError(
      `原表的${quote(stated)}是${flowOf(stated)}的系数，而“${item}”要的是${flow}的，不能混用。请改选，或选“不读”。`,
    );
  }
  const printedUnit = [...new Set(units)].join('、');
  const expected = [...new Set(rows.map(({ unit }) => unit.label || '无量纲'))].join('或');
  const refusal = `原表的单位是${quote(printedUnit)}，不能换算成${expected}。单位读取有误的请更正；否则请自行折算后按模板填写。`;
  return {
    item,
    pollutant: pollutantOf(row),
    unit: row.unit.label,
    shift: shift ?? new ValidationError(refusal),
    printedUnit,
  };
}
