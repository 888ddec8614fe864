import { getIn } from '../../engine/calc/raw';
import type { Assessment } from '../../engine/records/assess';
import { type Difference, differencesOf } from '../../engine/records/differences';
import type { SourceRecord } from '../../engine/records/entities';
import { isIntact } from '../../engine/records/final-fingerprint';
import { asFinalised } from '../../engine/records/final-thaw';
import { overridesInForce } from '../../engine/records/origin-overrides';
import { database, type Revision } from '../db/database';
import { scan } from '../db/scan';
import { loadDossier, type Stored, tryAssess, withReadings } from './dossiers';

/** How a record stands to a sheet with some fingerprint. */
export type Agreement = 'agrees' | 'reopened' | 'refinalised' | 'altered';

export interface Match {
  readonly id: string;
  /** Not given for a record too damaged to load. */
  readonly stored?: Stored;
  readonly agreement: Agreement;
  /** The version that the sheet was printed from, unless no sound copy of it is left. */
  readonly printed?: Assessment;
  /** From that version to the one that stands now. */
  readonly differences: readonly Difference[];
}

const bears = (body: unknown, fingerprint: string): body is SourceRecord =>
  getIn(body, ['final', 'fingerprint']) === fingerprint;

function agreementOf(record: SourceRecord, fingerprint: string): Agreement {
  if (!record.final) return 'reopened';
  if (!isIntact(record)) return 'altered';
  return record.final.fingerprint === fingerprint ? 'agrees' : 'refinalised';
}

async function matchOf(id: string, revisions: readonly Revision[], fingerprint: string): Promise<Match> {
  const stored = await loadDossier(id).catch(() => undefined);
  if (!stored) return { id, agreement: 'altered', differences: [] };
  const bodies = revisions.flatMap(({ entity, body }) => (entity === id && bears(body, fingerprint) ? body : []));
  const record = bodies.find(isIntact);
  const agreement = agreementOf(stored.dossier.record, fingerprint);
  if (!record) return { id, stored, agreement, differences: [] };
  const then = await withReadings({ ...stored, dossier: { ...stored.dossier, record, isInConflict: false } });
  const now = asFinalised(stored.dossier);
  const printed = tryAssess(then);
  // A project's override that the printed version did not use is no change to this record, unless it uses it now.
  const used = agreement === 'reopened' ? tryAssess(stored)?.work.named : undefined;
  const shared = Object.entries(overridesInForce(now)).filter(([cell]) => used?.has(cell) ?? true);
  const standing = { ...now, project: { ...now.project, overrides: Object.fromEntries(shared) } };
  const differences = agreement === 'agrees' ? [] : differencesOf(asFinalised(then.dossier), standing);
  return { id, stored, agreement, printed, differences };
}

/** The records, of any project, that bear a fingerprint or ever bore it. */
export async function findByFingerprint(fingerprint: string): Promise<Match[]> {
  const revisions = await scan(database.revisions, ({ body }) => bears(body, fingerprint));
  const ids = [...new Set(revisions.map(({ entity }) => entity))];
  return Promise.all(ids.map((id) => matchOf(id, revisions, fingerprint)));
}
