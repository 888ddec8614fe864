export type { TableColumn, TableForm } from './column';
export { findTableForm, ROSTER_FORM, tableFormOf, tableForms } from './form';
export { rowsOf, rowWriter } from './rows-of';
export { headerOf, templateOf } from './template';
