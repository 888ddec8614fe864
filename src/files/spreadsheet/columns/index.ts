export type { TableColumn, TableForm } from './column';
export { findTableForm, ROSTER_FORM, tableFormOf, tableForms } from './form';
export { rowsOf, rowWriter } from './rows-of';
export { headerOf, type Template, templateOf } from './template';
export type { Fault } from './unit-read';
