import { freeze } from '../../engine/calc/frozen';
import { hashOf } from '../../engine/calc/hash';
import { isList, isRaw, type Raw } from '../../engine/calc/raw';
import type { RecordContext, ImportedHours } from '../../engine/records/entities';
import { database, type Readings } from '../db/database';

/** The rows in use. Every query gives the same object, since the engine remembers its work by that. */
const held = new Map<string, WeakRef<readonly Raw[]>>();

function hold({ hash, rows }: Readings): readonly Raw[] {
  const kept = held.get(hash)?.deref() ?? freeze(rows);
  held.set(hash, new WeakRef(kept));
  return kept;
}

/** Freezes imported rows, and names them by the SHA-256 of their JSON. Nothing is stored yet. */
export function identify(rows: readonly Raw[]): Readings {
  const hash = hashOf(rows);
  return { hash, rows: hold({ hash, rows }) };
}

/** A dossier with these imported rows, or with none. */
export function withReadings(dossier: RecordContext, imported?: ImportedHours): RecordContext {
  const readings = imported && identify(imported.rows);
  const hourly = imported && readings && { ...imported.about, hash: readings.hash };
  return { ...dossier, record: { ...dossier.record, hourly }, readings: readings?.rows };
}

export async function loadReadings(hash: string): Promise<readonly Raw[] | undefined> {
  const kept = held.get(hash)?.deref();
  if (kept) return kept;
  const stored = await database.readings.get(hash);
  if (!stored || !isList(stored.rows) || !stored.rows.every(isRaw)) return undefined;
  // Damaged rows are not held, or they would outlive the merge that mends them.
  return hashOf(stored.rows) === hash ? hold({ hash, rows: stored.rows }) : freeze(stored.rows);
}

/** Stores a dossier's readings, unless they are there already. Call it within `write`. */
export async function keepReadings({ record: { hourly }, readings: rows }: RecordContext): Promise<void> {
  if (!hourly || !rows) return;
  const { hash } = hourly;
  if ((await database.readings.where({ hash }).count()) === 0) await database.readings.add({ hash, rows });
}
