import { findMethod, findTopic } from '../engine/methods';
import { assess, type Assessment } from '../engine/records/assess';
import { recordName } from '../engine/records/entities';
import { regionName } from '../engine/tables/regions';
import { database, type Summary } from './database';
import { outlinesOf, read, type Stored, withReadings } from './dossiers';
import { currentProject } from './projects';

/** Its dossier has no readings. */
export interface Listed extends Stored {
  readonly summary: Summary;
}

const UNREADABLE = '这条记录打不开。它可能出自较新的版本，请用那个版本打开。';

/** Undefined if it cannot be worked out: one such record must not keep the others from being listed. */
export function tryAssess({ id, dossier }: Stored, candidates?: readonly Assessment[]): Assessment | undefined {
  try {
    return assess(id, dossier, candidates);
  } catch {
    return undefined;
  }
}

const versionOf = ({ id, versions }: Stored): string => [id, ...Object.values(versions)].join('.');

async function summarise(all: readonly Stored[], cached: ReadonlyMap<string, Summary>): Promise<Listed[]> {
  const assessed = new Map<Stored, Assessment | undefined>();
  const assessOnce = (stored: Stored) => assessed.get(stored) ?? assessed.set(stored, tryAssess(stored)).get(stored);

  const listed: Listed[] = [];
  for (const stored of all) {
    const { id, dossier } = stored;
    const drawsOn = findMethod(dossier.record.method)?.linking?.method;
    const linked = drawsOn ? all.filter((each) => !each.isDeleted && each.dossier.record.method === drawsOn) : [];
    const key = [ENGINE_VERSION, ...[stored, ...linked].map(versionOf)].join(' ');
    const kept = cached.get(id);
    if (kept?.key === key) {
      listed.push({ ...stored, summary: kept });
      continue;
    }

    const assessment = tryAssess(
      // oxlint-disable-next-line no-await-in-loop -- one year of readings in memory at a time
      dossier.record.hourly ? await withReadings(stored) : stored,
      linked.flatMap((each) => assessOnce(each) ?? []),
    );
    const message = assessment ? assessment.findings.find(({ level }) => level !== 'note')?.message : UNREADABLE;
    const { topic, state = 'incomplete' } = assessment ?? {};
    const { projectId } = dossier.record;
    const summary = { id, projectId, key, topicId: topic?.id ?? '', state, message: message ?? '' };
    listed.push({ ...stored, summary });
  }
  return listed;
}

/** A project's records, the deleted included, most recently changed first. */
export async function listRecords(projectId: string): Promise<Listed[]> {
  const all = await read(async () =>
    outlinesOf(await database.record.where('body.projectId').equals(projectId).toArray()),
  );
  const kept = await database.summaries.where('projectId').equals(projectId).toArray();
  const cached = new Map(kept.map((summary) => [summary.id, summary]));
  const listed = await summarise(all, cached);

  const fresh = listed.map(({ summary }) => summary).filter((summary) => summary !== cached.get(summary.id));
  // Later, since a live query may not write. If it fails, they are only worked out again.
  if (fresh.length > 0) setTimeout(() => void database.summaries.bulkPut(fresh).catch(() => undefined));
  return listed.sort((a, b) => b.updatedAt - a.updatedAt);
}

export async function listCurrent(): Promise<Listed[]> {
  const project = await currentProject();
  return project ? listRecords(project.id) : [];
}

export const topicTitle = ({ summary }: Listed): string => findTopic(summary.topicId)?.topic.title ?? '未知';

/** What a search looks through. */
export function wordsOf(listed: Listed): string[] {
  const { region, censusCode, creditCode } = listed.dossier.subject;
  return [recordName(listed.dossier), topicTitle(listed), regionName(region), region, censusCode, creditCode];
}
