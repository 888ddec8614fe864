import { isRaw } from '../../engine/calc/raw';
import type { Assessment } from '../../engine/records/assess';
import { dropHours } from '../../engine/records/drop-hours';
import { database } from '../db/database';
import { type LoadedRecord, tryAssess } from './load';

/** Keyed by record id, valid while the stamps match and a page still holds the assessment. */
const cache = new Map<string, { readonly stamps: string; readonly assessment: WeakRef<Assessment> }>();

/** Assesses a record with hourly readings, then drops its days and hours: a sheet or a subject's total holds many. */
export async function assessOutlet(outline: LoadedRecord): Promise<Assessment | undefined> {
  const stamps = JSON.stringify(outline.stamps);
  const entry = cache.get(outline.id);
  const cached = entry?.stamps === stamps && entry.assessment.deref();
  if (cached) return cached;
  const rows = (await database.readings.get(outline.context.record.hourly?.hash ?? ''))?.rows;
  const readings = Array.isArray(rows) && rows.every(isRaw) ? rows : undefined;
  const assessment = tryAssess({ ...outline, context: { ...outline.context, readings } });
  if (!assessment) return undefined;
  for (const work of [assessment.work, assessment.finalised?.today]) if (work) dropHours(work);
  if (readings) cache.set(outline.id, { stamps, assessment: new WeakRef(assessment) });
  return assessment;
}
