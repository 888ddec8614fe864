import { isRaw } from '../../engine/calc/raw';
import type { Assessment } from '../../engine/records/assess';
import { dropHours } from '../../engine/records/drop-hours';
import { database } from '../db/database';
import { type Stored, tryAssess } from './dossiers';

/** By the stamps of what each was worked out from, for as long as a page holds it. */
const held = new Map<string, { readonly stamps: string; readonly assessment: WeakRef<Assessment> }>();

/** Works out a record with hourly readings for a sheet or a unit's total, which hold many: all but its days and hours. */
export async function assessOutlet(outline: Stored): Promise<Assessment | undefined> {
  const stamps = JSON.stringify(outline.stamps);
  const known = held.get(outline.id);
  const kept = known?.stamps === stamps && known.assessment.deref();
  if (kept) return kept;
  const rows = (await database.readings.get(outline.dossier.record.hourly?.hash ?? ''))?.rows;
  const readings = Array.isArray(rows) && rows.every(isRaw) ? rows : undefined;
  const assessment = tryAssess({ ...outline, dossier: { ...outline.dossier, readings } });
  if (!assessment) return undefined;
  for (const work of [assessment.work, assessment.finalised?.today]) if (work) dropHours(work);
  if (readings) held.set(outline.id, { stamps, assessment: new WeakRef(assessment) });
  return assessment;
}
