import type { Raw } from '../../engine/calc/raw';
import { FACTORY_TOPIC } from '../../engine/methods';
import { isAreaMethod, type Method, type Topic } from '../../engine/methods/definition/method';
import { areaName } from '../../engine/records/area-subject';
import { applyAnswer } from '../../engine/records/changes';
import { BLANK_SUBJECT, type Project } from '../../engine/records/entities';
import { entityKey } from '../../engine/records/revision';
import { database, newId, type EntityRow, write } from '../db/database';
import { clearMarks } from '../db/unbacked';
import { revise } from '../log/log';
import { toStamp, type LoadedRecord } from './load';
import { livePacks } from './packs';
import { blankProject, currentProject } from './projects';

interface StartOptions {
  readonly id: string;
  readonly method: Method;
  readonly topic: Topic;
  /** Its project, in place of the current one, which another window may have changed. */
  readonly projectId?: string;
  /** An existing subject to add it to. */
  readonly subjectId?: string;
  /** The region of a new subject, in place of the project's. */
  readonly region?: string;
  /** In place of the topic's. */
  readonly input?: Raw;
  /** The industry of a factory's first stage. */
  readonly trade?: string;
  readonly outlet?: string;
  /** The class of its subject, if its method asks for that. */
  readonly unitClass?: string;
}

/** A trade is answered as if it were typed, so that it selects a built-in table or the only pack that fits. */
async function firstInput(start: StartOptions, canStore: boolean): Promise<Raw> {
  const { method, topic, input = topic.start ?? {}, trade, unitClass } = start;
  if (unitClass && 'unitClass' in method.fields) return { ...input, unitClass };
  if (!trade || topic !== FACTORY_TOPIC) return input;
  const packs = canStore ? await livePacks() : [];
  return applyAnswer(method, input, { path: ['stages', 0, 'industry'], value: trade }, packs);
}

/** The current project, or a first one. That is stored at once, or two windows would each create their own. */
function projectToStartIn(): Promise<EntityRow<Project> | undefined> {
  const creating = write(async () => {
    if (!(await currentProject())) {
      const id = newId();
      await revise('project', id, blankProject);
      // It holds no work yet, so no backup is due.
      await clearMarks(new Set([entityKey('project', id)]));
    }
    return currentProject();
  });
  // If the disk is full the user can still work on screen, and the record's first save reports it.
  return creating.catch(() => undefined);
}

/** A record that is not stored until something is typed. */
export async function startRecord(start: StartOptions, canStore: boolean): Promise<LoadedRecord> {
  const { id, method, projectId, subjectId, region } = start;
  const given = canStore && projectId ? await database.project.get(projectId) : undefined;
  const project = given && !given.isDeleted ? given : canStore ? await projectToStartIn() : undefined;
  const subject = canStore && subjectId ? await database.subject.get(subjectId) : undefined;
  const place = region ?? project?.body.region ?? '';
  const context = {
    project: project?.body ?? blankProject(),
    subject: subject?.body ?? { ...BLANK_SUBJECT, region: place, name: isAreaMethod(method) ? areaName(place) : '' },
    record: {
      projectId: project?.id ?? newId(),
      subjectId: subject?.id ?? newId(),
      outlet: start.outlet ?? '',
      method: method.id,
      input: await firstInput(start, canStore),
      overrides: {},
    },
  };
  const stamps = { project: toStamp(project), subject: toStamp(subject), record: undefined };
  return { id, context, stamps, isDeleted: false, updatedAt: 0 };
}
