import { dedupeSubjects } from '../../engine/aggregate/review/coverage';
import { runToEnd } from '../../engine/calc/sliced';
import { ValidationError } from '../../engine/calc/text';
import { sheetName } from '../../engine/records/source';
import { ROSTER_FORM } from '../spreadsheet/columns';
import { readSheets } from '../spreadsheet/read/read-sheets';
import { readTables } from './tables';
import { importableSheets } from './tables/own-sheets';

/** A roster is stored as one database row, which the page loads whole. */
const MAX_SUBJECTS = 100_000;

export type RosterReading = Exclude<ReturnType<typeof readRoster>, ValidationError>;

/**
 * `region` is the default for rows that give none. `repeats` counts the rows that duplicate an earlier subject, and
 * `doubted` lists the subjects that an unread column says something about: 已撤并, 停产, another region.
 */
export function readRoster(name: string, content: Uint8Array, region: string) {
  const parsed = readSheets(content);
  if (parsed instanceof ValidationError) return parsed;
  const { sheets, records: rows } = readTables([{ name, sheets: importableSheets(parsed) }], ROSTER_FORM, {
    region: region || undefined,
  });
  if (rows.length > MAX_SUBJECTS)
    return new ValidationError(`名录最多 ${MAX_SUBJECTS / 10_000} 万个单位。请按地区分成几个项目。`);
  const named = rows.map(({ subject }) => subject).filter((subject) => subject.name.trim() || subject.censusCode);
  const { subjects } = runToEnd(dedupeSubjects(named));
  const cellProblems = rows.flatMap(({ source, subject, cellProblems: problems }) =>
    problems.map(({ cell, message }) => ({ cell: `${sheetName(source)} ${cell}`, name: subject.name, message })),
  );
  const kept = new Set(subjects);
  const doubted = rows.flatMap(({ source, subject, doubt }) =>
    doubt && kept.has(subject) ? { unit: subject, row: `${sheetName(source)}第 ${source.row} 行`, doubt } : [],
  );
  const years = [...new Set(rows.flatMap(({ year }) => year ?? []))].sort();
  return {
    source: name,
    sheets,
    units: subjects,
    repeats: named.length - subjects.length,
    doubted,
    years,
    cellProblems,
  };
}
