import { groupBy } from '../../../engine/calc/group-by';
import { lineOf } from '../../../engine/records/ancestry';
import { isSame } from '../../../engine/records/canonical';
import type { SourceRecord, Subject } from '../../../engine/records/entities';
import { isBody } from '../../../files/backup/schemas';
import type { Existing, ImportTarget, Incoming, InputVersion, Planned } from '../../../files/import/plan/incoming';
import { planImport } from '../../../files/import/plan/plan';
import { database, type Revision, type Row } from '../../db/database';

// What records and their units said before tells an import what the user has corrected since.

/** Beyond this many entities, reading the whole log is quicker than looking each up. */
const MOST_LOOKED_UP = 2000;

async function logsOf(ids: readonly string[]): Promise<ReadonlyMap<string, readonly Revision[]>> {
  const { revisions } = database;
  const found = await (ids.length > MOST_LOOKED_UP ? revisions : revisions.where('entity').anyOf(ids)).toArray();
  return groupBy(found, ({ entity }) => entity);
}

function historyOf({ heads, body }: Row<SourceRecord>, log: readonly Revision[]): InputVersion[] {
  const sealed = lineOf(heads, log).flatMap((each) => (each.body && 'input' in each.body ? each.body : []));
  return [...sealed.reverse(), body].map(({ input, source }, at, all) => ({
    input,
    file: isSame(source, all[at - 1]?.source) ? undefined : source?.file,
  }));
}

const formerUnitsOf = (subject: Subject, log: readonly Revision[] = []): Subject[] =>
  log.flatMap(({ body }) => (isBody('subject', body) && !isSame(body, subject) ? body : []));

/** Plans an import, and again with the pasts of the records that it may concern, if any has one. */
export async function planWithHistory<T extends Incoming>(
  rows: readonly T[],
  target: ImportTarget,
): Promise<Planned<T>[]> {
  const plan = planImport(rows, target);
  const unchanged = new Set(plan.flatMap(({ id, fate }) => (fate === 'same' ? id : [])));
  const methods = new Set(plan.flatMap(({ fate, row }) => (fate === 'same' ? [] : row.method)));
  const open = target.existing.filter(({ id, dossier }) => methods.has(dossier.record.method) && !unchanged.has(id));
  if (open.length === 0) return plan;

  const logs = await logsOf(open.flatMap(({ id, dossier }) => [id, dossier.record.subjectId]));
  const renamed = new Map(
    open.flatMap(({ id, dossier: { subject, record } }) => {
      const formerUnits = formerUnitsOf(subject, logs.get(record.subjectId));
      return formerUnits.length > 0 ? [[id, formerUnits] as const] : [];
    }),
  );
  const touched = new Set(
    plan.flatMap(({ id, fate, dossier }) =>
      fate === 'changed' || fate === 'locked' ? id : (dossier.record.waiting?.candidates ?? []),
    ),
  );
  const records = await database.record.bulkGet(
    open.flatMap(({ id }) => (touched.has(id) || renamed.has(id) ? id : [])),
  );
  const histories = new Map(
    records.flatMap((row) => {
      const log = logs.get(row?.id ?? '') ?? [];
      return row && (row.isDraft || log.length > 1) ? [[row.id, historyOf(row, log)] as const] : [];
    }),
  );
  if (histories.size === 0 && renamed.size === 0) return plan;
  const withPast = (each: Existing) => ({
    ...each,
    history: histories.get(each.id),
    formerUnits: renamed.get(each.id),
  });
  return planImport(rows, { ...target, existing: target.existing.map(withPast) });
}
