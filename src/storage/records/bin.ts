import type { Progress } from '../../engine/calc/progress';
import { getIn, getOwn, textOf } from '../../engine/calc/raw';
import { findMethod, listedTitle } from '../../engine/methods';
import { topicOf } from '../../engine/methods/definition/method';
import { BLANK_SUBJECT, projectName, recordName } from '../../engine/records/entities';
import { readId } from '../../engine/records/revision';
import { packTitle } from '../../engine/reference/pack';
import { regionName } from '../../engine/reference/regions';
import { inChunks, scan } from '../db/chunks';
import { database, type EntityRow, write } from '../db/database';
import { loadJoins, survivorFinder } from '../log/joined';
import { setDeleted } from '../log/log';
import { countRecords } from './projects';

const CHUNK = 100;

export interface BinItem {
  readonly kind: 'record' | 'project' | 'pack';
  readonly id: string;
  readonly name: string;
  /** What distinguishes it from others of its name. */
  readonly about: string;
  /** A record's project. */
  readonly project?: { readonly id: string; readonly name: string; readonly isDeleted: boolean };
  /** The name of the record that it was joined into. */
  readonly joinedInto?: string;
  readonly reason: string;
  readonly author: string;
  readonly time: number;
}

type PartialItem = Omit<BinItem, 'id' | 'author' | 'time' | 'reason'> & { readonly row: EntityRow<unknown> };

/** Everything deleted, latest first. A deleted project is listed in place of its records. */
export async function loadBin(): Promise<BinItem[]> {
  const [records, projects, packs] = await Promise.all([
    scan(database.record, ({ isDeleted }) => isDeleted),
    database.project.toArray(),
    database.pack.filter(({ isDeleted }) => isDeleted).toArray(),
  ]);
  const subjects = await database.subject.bulkGet(records.map(({ body }) => readId(body, 'subjectId')));
  const projectsById = new Map(
    projects.map(({ id, body, isDeleted }) => [id, { id, name: projectName(body), isDeleted }]),
  );
  const deletedProjects = projects.filter(({ isDeleted }) => isDeleted);
  const counts = await Promise.all(deletedProjects.map(({ id }) => countRecords(id)));

  const joins = await loadJoins();
  const survivorSubjects = await database.subject.bulkGet(joins.survivors.map(({ body }) => body.subjectId));
  const survivorOf = survivorFinder(joins);
  const subjectOfSurvivor = (index: number) => survivorSubjects[index]?.body ?? BLANK_SUBJECT;
  const survivors = new Map(
    joins.survivors.map(({ id, body }, index) => [id, recordName({ subject: subjectOfSurvivor(index), record: body })]),
  );

  const found: PartialItem[] = [
    ...deletedProjects.map((row, index): PartialItem => {
      const about = `${row.body.year} 年度，${counts[index]} 条记录`;
      return { kind: 'project', row, name: projectName(row.body), about };
    }),
    ...packs.map((row): PartialItem => ({ kind: 'pack', row, name: packTitle(row.body), about: row.body.source })),
    ...records.map((row, index): PartialItem => {
      const subject = getIn(row.body, ['final', 'subject']) ?? subjects[index]?.body;
      const subjectText = (key: string) => textOf(getOwn(subject, key));
      const method = findMethod(textOf(getOwn(row.body, 'method')));
      const topic = method ? listedTitle(topicOf(method, row.body.input)) : '';
      const fingerprint = textOf(getIn(row.body, ['final', 'fingerprint']));
      const outlet = textOf(getOwn(row.body, 'outlet'));
      const about = [topic, regionName(subjectText('region')), subjectText('township'), subjectText('censusCode')];
      return {
        kind: 'record',
        row,
        name: recordName({
          subject: { name: subjectText('name'), region: subjectText('region') },
          record: { outlet, method: method?.id },
        }),
        about: [...about, fingerprint && `已定稿 ${fingerprint}`].filter(Boolean).join('，'),
        joinedInto: survivorOf(row.id) === row.id ? undefined : survivors.get(survivorOf(row.id)),
        project: projectsById.get(readId(row.body, 'projectId')),
      };
    }),
  ];
  const deletions = await database.revisions.bulkGet(found.map(({ row }) => row.heads[0] ?? ''));
  return found
    .map(({ row, ...rest }, index) => {
      const { author, reason, time = row.updatedAt } = deletions[index] ?? {};
      return { ...rest, id: row.id, author: textOf(author), reason: textOf(reason), time };
    })
    .sort((a, b) => b.time - a.time);
}

/** Restoring a record also restores its project, without which it would stay hidden. */
export function restoreDeleted(items: readonly BinItem[], onProgress?: Progress): Promise<void> {
  return write(async () => {
    const projects = new Set(items.flatMap(({ kind, id, project }) => (kind === 'project' ? id : (project?.id ?? []))));
    await Promise.all([...projects].map((id) => setDeleted('project', id, false)));
    await inChunks(items, CHUNK, async (chunk, start) => {
      onProgress?.(start, items.length);
      await Promise.all(chunk.map(({ kind, id }) => setDeleted(kind, id, false)));
    });
  });
}
