import { ValidationError } from '../../../engine/calc/text';
import { projectName } from '../../../engine/records/entities';
import { entityKey, type Revision } from '../../../engine/records/revision';
import { packTitle } from '../../../engine/reference/pack';
import { referencedHashes } from '../../../files/backup/contents';
import { detachRows, hasInlineRows } from '../../../files/backup/pack-rows';
import { writeBackup } from '../../../files/backup/write';
import { HANDOUT_VERSION } from '../../../files/handout/handout-file';
import { database, isLive, write } from '../../db/database';
import { sealedDump, toBackupContents } from '../backup/make';
import { type Entity, MergeSide } from '../backup/side';
import { toSnapshot } from '../backup/snapshot';

export interface HandoutChoice {
  readonly packIds: readonly string[];
  /** It goes with its roster. */
  readonly projectId?: string;
}

/** It keeps its id and its parents, so that it is the same revision on every computer, but names nobody. */
function toHandedOut({ id, kind, entity, parents, time, body }: Revision): Revision {
  const detached = hasInlineRows(body) ? detachRows(body)[0] : body;
  return { id, kind, entity, parents, author: '分发版', time, body: detached, isHandedOut: true };
}

function nameOf({ body }: Entity<'pack' | 'project' | 'roster'>): string {
  if ('rows' in body) return `系数包“${packTitle(body)}”`;
  return 'units' in body ? '名录' : `项目“${projectName(body)}”`;
}

/** The ids of the revisions of the project's replaced rosters, and of the packs that were added and deleted here. */
function findWithdrawn(here: MergeSide, projectId?: string): string[] {
  // Deleting a pack that came in a hand-out only tidies this computer.
  const packs = here.all('pack').filter(({ log }) => !log.some(({ isHandedOut }) => isHandedOut));
  const rosters = here.all('roster').filter((roster) => roster.projectId === projectId);
  return [...packs, ...rosters].flatMap(({ isDeleted, log }) => (isDeleted ? log.map(({ id }) => id) : []));
}

/** The data of a hand-out: a backup of what was chosen, and of nothing else. */
export async function makeHandoutData({ packIds, projectId }: HandoutChoice): Promise<Uint8Array | ValidationError> {
  const snapshot = toSnapshot(await write(sealedDump));
  const here = new MergeSide(snapshot.logs, (key) => snapshot.rows.get(key)?.heads ?? []);
  const projects = here.all('project').filter((each) => each.id === projectId && isLive(each));
  const rosters = here.all('roster').filter((each) => each.projectId === projectId && isLive(each));
  const packs = here.all('pack').filter((each) => packIds.includes(each.id) && isLive(each));
  if (packs.length < packIds.length || (projectId !== undefined && projects.length === 0))
    return new ValidationError('未生成：所选的系数包或项目已被删除。请刷新页面后重新选择。');
  const chosen = [...projects, ...rosters, ...packs];
  const disputed = chosen.find(({ rivals }) => rivals);
  if (disputed) return new ValidationError(`未生成：${nameOf(disputed)}有两个版本。请先到“备份”页处理冲突。`);

  const revisions = chosen.flatMap(({ log }) => log.map(toHandedOut));
  const inline = packs.flatMap(({ body }) => (hasInlineRows(body) ? detachRows(body)[1] : []));
  const stored = await database.readings.bulkGet(referencedHashes(packs.flatMap(({ log }) => log)));
  const { about, readings } = toBackupContents(snapshot, revisions, [...stored, ...inline]);
  const damaged = packs.find(({ id, body }) => {
    return about.lost.includes(body.rowsHash ?? '') || !snapshot.rows.has(entityKey('pack', id));
  });
  if (damaged) return new ValidationError(`未生成：${nameOf(damaged)}在本机已损坏。请重新导入它，或者不要勾选它。`);
  const handout = { formatVersion: HANDOUT_VERSION, withdrawn: findWithdrawn(here, projectId) };
  return writeBackup({ about: { ...about, author: '', damaged: 0, handout }, revisions, readings, stored: [] });
}
