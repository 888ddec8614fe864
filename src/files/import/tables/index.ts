export { detectForm, readTables, streamTable, type ImportedFile } from './read-tables';
export * from './reading';
