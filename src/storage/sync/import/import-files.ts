import type { Progress } from '../../../engine/calc/progress';
import { ValidationError } from '../../../engine/calc/text';
import { type ImportChoices, type DroppedFile, readDropped } from '../../../files/import/dropped';
import type { Batch } from '../../db/database';
import { livePacks } from '../../records/packs';
import { loadImportTarget, storeImport } from './import';
import { planWithHistory } from './import-history';

export type PlannedImport = Awaited<ReturnType<typeof planFiles>>;

/** Plans what files would do to a project. Without an id they start one, in their year if they agree on it. */
export async function planFiles(
  files: readonly DroppedFile[],
  projectId?: string,
  choices: Partial<ImportChoices> = {},
) {
  const found = await loadImportTarget(projectId);
  const defaults = { forms: [], columns: [], region: found.project.region };
  const { sheets, rows } = readDropped(files, { ...defaults, ...choices }, await livePacks());
  const [year = '', other] = new Set(rows.flatMap(({ rowContext }) => rowContext?.year ?? []));
  const takesYear = found.isNew && other === undefined && /^\d{4}$/.test(year);
  const target = takesYear ? { ...found, project: { ...found.project, year } } : found;
  return { target, sheets, plan: await planWithHistory(rows, target) };
}

export interface Imported {
  /** How many records were added or changed, and how many rows were stored to wait. */
  readonly records: number;
  readonly waiting: number;
  readonly batch?: Batch;
}

/** `declined` are the ids of the records not to update. */
export async function storePlanned(
  { target, plan }: PlannedImport,
  declined: readonly string[] | 'all' = [],
  onProgress?: Progress,
): Promise<Imported | ValidationError> {
  const ids = new Set(declined === 'all' ? [] : declined);
  const declinedRows = new Set(
    plan.flatMap(({ id, outcome, row }) => (outcome === 'changed' && (declined === 'all' || ids.has(id)) ? row : [])),
  );
  const wanted = plan.filter(({ row }) => !declinedRows.has(row));
  const withOutcome = (...outcomes: readonly string[]) => wanted.filter(({ outcome }) => outcomes.includes(outcome));
  const title = [
    ...new Set(withOutcome('new', 'changed', 'merged', 'waiting', 'settled').map(({ row }) => row.source.file)),
  ].join('、');
  const batch = await storeImport(target, wanted, title, onProgress);
  if (batch instanceof ValidationError) return batch;
  const records = new Set(withOutcome('new', 'changed').map(({ id }) => id)).size;
  return { records, waiting: withOutcome('waiting').length, batch };
}

/** Imports files that are chosen together, as the page does if the user accepts every default. */
export async function importFiles(files: readonly DroppedFile[], projectId?: string) {
  return storePlanned(await planFiles(files, projectId));
}
