export { detectForm, readTables, streamTable, type TableFile } from './read-tables';
export * from './reading';
