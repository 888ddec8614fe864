import type { Progress } from '../../engine/calc/progress';
import { getIn, getOwn, textOf } from '../../engine/calc/raw';
import { findMethod } from '../../engine/methods';
import { topicOf } from '../../engine/methods/definition/method';
import { BLANK_SUBJECT, projectName, recordName } from '../../engine/records/entities';
import { idIn } from '../../engine/records/revision';
import { packTitle } from '../../engine/reference/pack';
import { regionName } from '../../engine/reference/regions';
import { inChunks } from '../db/chunks';
import { database, type Row, write } from '../db/database';
import { scan } from '../db/scan';
import { joinedInto, survivorsOf } from '../log/joined';
import { setDeleted } from '../log/log';
import { countRecords } from './projects';

const CHUNK = 100;

export interface Deleted {
  readonly kind: 'record' | 'project' | 'pack';
  readonly id: string;
  readonly name: string;
  /** What tells it from others of its name. */
  readonly about: string;
  /** A record's project. */
  readonly project?: { readonly id: string; readonly name: string; readonly isDeleted: boolean };
  /** The name of the record that it was joined into. */
  readonly joinedInto?: string;
  readonly reason: string;
  readonly author: string;
  readonly time: number;
}

type Found = Omit<Deleted, 'id' | 'author' | 'time' | 'reason'> & { readonly row: Row<unknown> };

/** All that is deleted, latest first. A deleted project stands for the records that went with it. */
export async function binContents(): Promise<Deleted[]> {
  const [records, projects, packs] = await Promise.all([
    scan(database.record, ({ isDeleted }) => isDeleted),
    database.project.toArray(),
    database.pack.filter(({ isDeleted }) => isDeleted).toArray(),
  ]);
  const subjects = await database.subject.bulkGet(records.map(({ body }) => idIn(body, 'subjectId')));
  const byId = new Map(projects.map(({ id, body, isDeleted }) => [id, { id, name: projectName(body), isDeleted }]));
  const gone = projects.filter(({ isDeleted }) => isDeleted);
  const counts = await Promise.all(gone.map(({ id }) => countRecords(id)));

  const joins = await joinedInto();
  const units = await database.subject.bulkGet(joins.survivors.map(({ body }) => body.subjectId));
  const survivorOf = survivorsOf(joins);
  const survivors = new Map(
    joins.survivors.map(({ id, body }, at) => [
      id,
      recordName({ subject: units[at]?.body ?? BLANK_SUBJECT, record: body }),
    ]),
  );

  const found: Found[] = [
    ...gone.map((row, at): Found => {
      return {
        kind: 'project',
        row,
        name: projectName(row.body),
        about: `${row.body.year} 年度，${counts[at]} 条记录`,
      };
    }),
    ...packs.map((row): Found => ({ kind: 'pack', row, name: packTitle(row.body), about: row.body.source })),
    ...records.map((row, at): Found => {
      const subject = getIn(row.body, ['final', 'subject']) ?? subjects[at]?.body;
      const told = (key: string) => textOf(getOwn(subject, key));
      const method = findMethod(textOf(getOwn(row.body, 'method')));
      const topic = method ? topicOf(method, row.body.input).title : '';
      const fingerprint = textOf(getIn(row.body, ['final', 'fingerprint']));
      const about = [topic, regionName(told('region')), told('township'), told('censusCode')];
      return {
        kind: 'record',
        row,
        name: recordName({ subject: { name: told('name') }, record: { outlet: textOf(getOwn(row.body, 'outlet')) } }),
        about: [...about, fingerprint && `已定稿 ${fingerprint}`].filter(Boolean).join('，'),
        joinedInto: survivorOf(row.id) === row.id ? undefined : survivors.get(survivorOf(row.id)),
        project: byId.get(idIn(row.body, 'projectId')),
      };
    }),
  ];
  const deletions = await database.revisions.bulkGet(found.map(({ row }) => row.heads[0] ?? ''));
  return found
    .map(({ row, ...rest }, at) => {
      const { author, reason, time = row.updatedAt } = deletions[at] ?? {};
      return { ...rest, id: row.id, author: textOf(author), reason: textOf(reason), time };
    })
    .sort((a, b) => b.time - a.time);
}

/** Brings them back, and with a record its project, without which nobody would see it. */
export function restoreDeleted(items: readonly Deleted[], onProgress?: Progress): Promise<void> {
  return write(async () => {
    const projects = new Set(items.flatMap(({ kind, id, project }) => (kind === 'project' ? id : (project?.id ?? []))));
    await Promise.all([...projects].map((id) => setDeleted('project', id, false)));
    await inChunks(items, CHUNK, async (chunk, start) => {
      onProgress?.(start, items.length);
      await Promise.all(chunk.map(({ kind, id }) => setDeleted(kind, id, false)));
    });
  });
}
