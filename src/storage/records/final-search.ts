import { getIn } from '../../engine/calc/raw';
import type { Assessment } from '../../engine/records/assess';
import { type Difference, diffRecords } from '../../engine/records/differences';
import type { SourceRecord } from '../../engine/records/entities';
import { isIntact } from '../../engine/records/final-checksum';
import { asFinalised } from '../../engine/records/final-restore';
import { overridesInForce } from '../../engine/records/origin-overrides';
import type { Revision } from '../../engine/records/revision';
import { scan } from '../db/chunks';
import { database } from '../db/database';
import { loadRecordById, type LoadedRecord, tryAssess, loadWithReadings } from './load';

/** How a record relates to a printed sheet with some checksum. */
export type SheetAgreement = 'agrees' | 'reopened' | 'refinalised' | 'altered';

export interface SheetMatch {
  readonly id: string;
  /** Undefined if the record is too damaged to load. */
  readonly stored?: LoadedRecord;
  readonly agreement: SheetAgreement;
  /** The version that the sheet was printed from, if an intact copy of it is left. */
  readonly printed?: Assessment;
  /** From that version to the current one. */
  readonly differences: readonly Difference[];
}

const hasChecksum = (body: unknown, checksum: string): body is SourceRecord =>
  getIn(body, ['final', 'fingerprint']) === checksum;

function compareWithSheet(record: SourceRecord, checksum: string): SheetAgreement {
  if (!record.final) return 'reopened';
  if (!isIntact(record)) return 'altered';
  return record.final.fingerprint === checksum ? 'agrees' : 'refinalised';
}

async function loadMatch(id: string, revisions: readonly Revision[], checksum: string): Promise<SheetMatch> {
  const stored = await loadRecordById(id).catch(() => undefined);
  if (!stored) return { id, agreement: 'altered', differences: [] };
  const bodies = revisions.flatMap(({ entity, body }) => (entity === id && hasChecksum(body, checksum) ? body : []));
  const record = bodies.find(isIntact);
  const agreement = compareWithSheet(stored.context.record, checksum);
  if (!record) return { id, stored, agreement, differences: [] };
  const earlier = await loadWithReadings({
    ...stored,
    context: { ...stored.context, record, isInConflict: false },
  });
  const now = asFinalised(stored.context);
  const printed = tryAssess(earlier);
  // A project's override that the printed version did not use is no change to this record, unless it uses it now.
  const used = agreement === 'reopened' ? tryAssess(stored)?.work.named : undefined;
  const shared = Object.entries(overridesInForce(now)).filter(([cell]) => used?.has(cell) ?? true);
  const current = { ...now, project: { ...now.project, overrides: Object.fromEntries(shared) } };
  const differences = agreement === 'agrees' ? [] : diffRecords(asFinalised(earlier.context), current);
  return { id, stored, agreement, printed, differences };
}

/** Finds the records, in any project, that have or ever had this checksum. */
export async function findByChecksum(checksum: string): Promise<SheetMatch[]> {
  const revisions = await scan(database.revisions, ({ body }) => hasChecksum(body, checksum));
  const ids = [...new Set(revisions.map(({ entity }) => entity))];
  return Promise.all(ids.map((id) => loadMatch(id, revisions, checksum)));
}
