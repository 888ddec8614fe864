import type { Method, Topic } from '../engine/core/method';
import type { Raw } from '../engine/core/raw';
import { BLANK_SUBJECT } from '../engine/records/entities';
import { database, newId } from './database';
import type { Stored } from './dossiers';
import { blankProject, currentProject } from './projects';

export interface Start {
  readonly id: string;
  readonly method: Method;
  readonly topic: Topic;
  /** Its project, in place of the current one, which another window may have changed. */
  readonly projectId?: string;
  /** A unit that it is a further record of. */
  readonly subjectId?: string;
  /** The region of a new unit, in place of the project's. */
  readonly region?: string;
  /** In place of the topic's. */
  readonly input?: Raw;
}

/** A record that is not stored until something is typed. Where there is no project, one comes with it. */
export async function startRecord(start: Start, canStore: boolean): Promise<Stored> {
  const { id, method, topic, projectId, subjectId, region } = start;
  const given = canStore && projectId ? await database.project.get(projectId) : undefined;
  const project = given ?? (canStore ? await currentProject() : undefined);
  const subject = canStore && subjectId ? await database.subject.get(subjectId) : undefined;
  const dossier = {
    project: project?.body ?? blankProject(),
    subject: subject?.body ?? { ...BLANK_SUBJECT, region: region ?? project?.body.region ?? '' },
    record: {
      projectId: project?.id ?? newId(),
      subjectId: subject?.id ?? newId(),
      outlet: '',
      method: method.id,
      input: start.input ?? topic.start ?? {},
      overrides: {},
    },
  };
  const versions = { project: project?.version ?? 0, subject: subject?.version ?? 0, record: 0 };
  return { id, dossier, versions, isDeleted: false, updatedAt: 0 };
}
