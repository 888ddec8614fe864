export type { TableColumn, TableForm } from './column';
export { findTableForm, ROSTER_FORM, tableFormOf, tableForms, withNameColumns } from './form';
export { recordToRows, rowWriter } from './record-rows';
export { columnHeaderOf, buildTemplate } from './template';
