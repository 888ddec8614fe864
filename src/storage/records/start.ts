import type { Raw } from '../../engine/calc/raw';
import type { Method, Topic } from '../../engine/methods/definition/method';
import { BLANK_SUBJECT, type Project } from '../../engine/records/entities';
import { keyOf } from '../../engine/records/revision';
import { database, newId, type Row, write } from '../db/database';
import { unmark } from '../db/unbacked';
import { revise } from '../log/log';
import { stampOf, type Stored } from './dossiers';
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

/** The current project, or a first one. It is made at once, or two windows would each make their own. */
function projectToStartIn(): Promise<Row<Project> | undefined> {
  const making = write(async () => {
    if (!(await currentProject())) {
      const id = newId();
      await revise('project', id, blankProject);
      // It holds nothing of hers yet, so no backup is due.
      await unmark(new Set([keyOf('project', id)]));
    }
    return currentProject();
  });
  // If the disk is full she can still work on screen, and the record's first save says so.
  return making.catch(() => undefined);
}

/** A record that is not stored until something is typed. */
export async function startRecord(start: Start, canStore: boolean): Promise<Stored> {
  const { id, method, topic, projectId, subjectId, region } = start;
  const given = canStore && projectId ? await database.project.get(projectId) : undefined;
  const project = given && !given.isDeleted ? given : canStore ? await projectToStartIn() : undefined;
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
  const stamps = { project: stampOf(project), subject: stampOf(subject), record: undefined };
  return { id, dossier, stamps, isDeleted: false, updatedAt: 0 };
}
