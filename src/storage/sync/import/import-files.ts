import type { Progress } from '../../../engine/calc/progress';
import { ValidationError } from '../../../engine/calc/text';
import {
  type Choices,
  type DroppedFile,
  readDropped,
  type RowRead,
  type SheetRead,
} from '../../../files/import/dropped';
import type { Planned } from '../../../files/import/plan/incoming';
import type { Batch } from '../../db/database';
import { livePacks } from '../../records/packs';
import { loadImportTarget, type StoredTarget, storeImport } from './import';
import { planWithHistory } from './import-history';

/** What some files would do to a project. */
export interface PlannedImport {
  readonly target: StoredTarget;
  readonly sheets: readonly SheetRead[];
  readonly plan: readonly Planned<RowRead>[];
}

/** Without an id the files start a first project, which takes their year if they agree on one. */
export async function planFiles(
  files: readonly DroppedFile[],
  projectId: string | undefined,
  choices: Partial<Choices> = {},
): Promise<PlannedImport> {
  const found = await loadImportTarget(projectId);
  const defaults = { forms: [], columns: [], region: found.project.region };
  const { sheets, rows } = readDropped(files, { ...defaults, ...choices }, await livePacks());
  const [year = '', other] = new Set(rows.flatMap(({ context }) => context?.year ?? []));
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
  const left = new Set(
    plan.flatMap(({ id, fate, row }) => (fate === 'changed' && (declined === 'all' || ids.has(id)) ? row : [])),
  );
  const wanted = plan.filter(({ row }) => !left.has(row));
  const having = (...fates: readonly string[]) => wanted.filter(({ fate }) => fates.includes(fate));
  const title = [
    ...new Set(having('new', 'changed', 'merged', 'waiting', 'settled').map(({ row }) => row.source.file)),
  ].join('、');
  const batch = await storeImport(target, wanted, title, onProgress);
  if (batch instanceof ValidationError) return batch;
  return {
    records: new Set(having('new', 'changed').map(({ id }) => id)).size,
    waiting: having('waiting').length,
    batch,
  };
}

/** Imports files that are chosen together, as the page does if the user accepts every default. */
export async function importFiles(
  files: readonly DroppedFile[],
  projectId?: string,
): Promise<Imported | ValidationError> {
  return storePlanned(await planFiles(files, projectId));
}
