import { groupBy } from '../../../engine/calc/group-by';
import { withAncestors } from '../../../engine/records/ancestry';
import { isSameJson } from '../../../engine/records/canonical';
import type { SourceRecord, Subject } from '../../../engine/records/entities';
import type { Revision } from '../../../engine/records/revision';
import { isBody } from '../../../files/backup/schemas';
import type { ExistingRecord, ImportTarget, IncomingRow, InputVersion } from '../../../files/import/plan/incoming';
import { planImport } from '../../../files/import/plan/plan';
import { database, type EntityRow } from '../../db/database';
import { livePacks } from '../../records/packs';

// The earlier versions of records and subjects show an import what the user has corrected since.

/** Beyond this many entities, reading the whole log is quicker than looking each up. */
const MAX_LOOKUPS = 2000;

async function loadLogs(ids: readonly string[]): Promise<ReadonlyMap<string, readonly Revision[]>> {
  const { revisions } = database;
  const found = await (ids.length > MAX_LOOKUPS ? revisions : revisions.where('entity').anyOf(ids)).toArray();
  return groupBy(found, ({ entity }) => entity);
}

function toInputHistory({ heads, body }: EntityRow<SourceRecord>, log: readonly Revision[]): InputVersion[] {
  const sealed = withAncestors(heads, log).flatMap((each) => (each.body && 'input' in each.body ? each.body : []));
  return [...sealed.reverse(), body].map(({ input, source }, index, all) => ({
    input,
    file: isSameJson(source, all[index - 1]?.source) ? undefined : source?.file,
  }));
}

const findFormerSubjects = (subject: Subject, log: readonly Revision[] = []): Subject[] =>
  log.flatMap(({ body }) => (isBody('subject', body) && !isSameJson(body, subject) ? body : []));

/** Plans an import, and then again with the history of the records that it may concern, if any has one. */
export async function planWithHistory<T extends IncomingRow>(rows: readonly T[], given: ImportTarget) {
  const target = { ...given, packs: await livePacks() };
  const plan = planImport(rows, target);
  const unchanged = new Set(plan.flatMap(({ id, outcome }) => (outcome === 'same' ? id : [])));
  const methods = new Set(plan.flatMap(({ outcome, row }) => (outcome === 'same' ? [] : row.method)));
  const open = target.existing.filter(({ id, context }) => methods.has(context.record.method) && !unchanged.has(id));
  if (open.length === 0) return plan;

  const logs = await loadLogs(open.flatMap(({ id, context }) => [id, context.record.subjectId]));
  const renamed = new Map(
    open.flatMap(({ id, context: { subject, record } }) => {
      const formerSubjects = findFormerSubjects(subject, logs.get(record.subjectId));
      return formerSubjects.length > 0 ? [[id, formerSubjects] as const] : [];
    }),
  );
  const touched = new Set(
    plan.flatMap(({ id, outcome, context }) =>
      outcome === 'changed' || outcome === 'locked' ? id : (context.record.waiting?.candidates ?? []),
    ),
  );
  const concerned = open.filter(({ id }) => touched.has(id) || renamed.has(id));
  const records = await database.record.bulkGet(concerned.map(({ id }) => id));
  const histories = new Map(
    records.flatMap((row) => {
      const log = logs.get(row?.id ?? '') ?? [];
      return row && (row.isDraft || log.length > 1) ? [[row.id, toInputHistory(row, log)] as const] : [];
    }),
  );
  if (histories.size === 0 && renamed.size === 0) return plan;
  const existing = target.existing.map((each): ExistingRecord => ({
    ...each,
    history: histories.get(each.id),
    formerSubjects: renamed.get(each.id),
  }));
  return planImport(rows, { ...target, existing });
}
