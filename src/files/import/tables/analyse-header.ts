import type { TableColumn, TableForm } from '../../spreadsheet/columns';
import { CENSUS_CODE, SUBJECT_NAME, PLACES, REGION } from '../../spreadsheet/columns/heading-columns';
import type { ColumnLayout } from '../../spreadsheet/columns/parsed-subject';
import { matchColumns, type TableHeader } from './match-columns';
import type { SheetReading } from './reading';

export interface HeaderAnalysis extends Pick<SheetReading, 'columns' | 'missing'> {
  readonly layout: ColumnLayout;
  /** Whether enough columns were recognised to treat the sheet as this form's table. */
  readonly isTable: boolean;
}

const parentOf = ({ path }: TableColumn): string => path.slice(0, -1).join('.');

/** Works out how to read the rows under a header. */
export function analyseHeader(form: TableForm, header: TableHeader, region: string | undefined): HeaderAnalysis {
  const { bindings, columns } = matchColumns(form, header);
  const has = (key: string) => bindings.some(({ column }) => column.key === key);
  const isDoubtful = columns.some((each) => each.isDoubtful && !each.key);
  const zeros = form.columns.filter(
    (each) =>
      each.field?.kind === 'number' &&
      each.field.default === 0 &&
      !each.list &&
      !has(each.key) &&
      bindings.some(({ column }) => column.role === 'input' && parentOf(column) === parentOf(each)),
  );
  const givesRegion = PLACES.some(has) || form.subject === 'area' || (form.subject === 'village' && has(CENSUS_CODE));
  const isLacking = (each: TableColumn) => each.isRequired && !has(each.key) && !(each.key === REGION && givesRegion);
  const missing = form.columns.filter((each) => isLacking(each) || zeros.includes(each));
  const hasInputs = bindings.some(({ column }) => column.role !== 'heading');
  return {
    layout: { form, bindings, unplaced: isDoubtful ? zeros : [], region },
    columns,
    missing: missing.map(({ key, title }) => ({ key, title })),
    isTable: form.method ? hasInputs : has(SUBJECT_NAME),
  };
}
