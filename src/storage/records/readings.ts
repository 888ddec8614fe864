import { freeze } from '../../engine/calc/frozen';
import { hashOf } from '../../engine/calc/hash';
import { isList, isRaw, type Raw } from '../../engine/calc/raw';
import type { RecordContext, ImportedHours } from '../../engine/records/entities';
import { database, type Readings } from '../db/database';

/** The rows in use, by hash. Every query must return the same object, since the engine caches by identity. */
const cache = new Map<string, WeakRef<readonly Raw[]>>();

function intern({ hash, rows }: Readings): readonly Raw[] {
  const cached = cache.get(hash)?.deref() ?? freeze(rows);
  cache.set(hash, new WeakRef(cached));
  return cached;
}

/** Freezes imported rows, and identifies them by the SHA-256 of their JSON. Nothing is stored yet. */
export function hashReadings(rows: readonly Raw[]): Readings {
  const hash = hashOf(rows);
  return { hash, rows: intern({ hash, rows }) };
}

/** Sets a context's imported hourly rows, or removes them. */
export function withImportedHours(context: RecordContext, imported?: ImportedHours): RecordContext {
  const readings = imported && hashReadings(imported.rows);
  const hourly = imported && readings && { ...imported.about, hash: readings.hash };
  return { ...context, record: { ...context.record, hourly }, readings: readings?.rows };
}

export async function loadReadings(hash: string): Promise<readonly Raw[] | undefined> {
  const cached = cache.get(hash)?.deref();
  if (cached) return cached;
  const stored = await database.readings.get(hash);
  if (!stored || !isList(stored.rows) || !stored.rows.every(isRaw)) return undefined;
  // Damaged rows are not cached, or they would outlive the merge that repairs them.
  return hashOf(stored.rows) === hash ? intern({ hash, rows: stored.rows }) : freeze(stored.rows);
}

/** Stores a context's readings, unless they are stored already. Call it within `write`. */
export async function saveReadings({ record: { hourly }, readings: rows }: RecordContext): Promise<void> {
  if (!hourly || !rows) return;
  const { hash } = hourly;
  if ((await database.readings.where({ hash }).count()) === 0) await database.readings.add({ hash, rows });
}
