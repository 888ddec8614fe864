import { hashOf } from '../../../engine/calc/hash';
import { findHeads, withAncestors } from '../../../engine/records/ancestry';
import { readId, entityKey, type Revision } from '../../../engine/records/revision';
import { type Entity, reviseEntity, type MergeSide, type Sides } from './side';

// A change to one entity can discard unseen work on another, and the two logs would merge without a conflict. The
// revisions made here turn such a change into a conflict, so that someone must choose.

interface Work {
  readonly entity: Entity;
  readonly isOnSubject: boolean;
  /** A conflict names who did the work, not who merges. */
  readonly author: string;
}

/** The records and rosters that `side` has edited unseen by `other`, directly or through a subject, a note or a declaration. */
function findUnseenWork(side: MergeSide, other: MergeSide): Work[] {
  const editorOf = (entity?: Entity) =>
    entity && other.hasNotSeenEditOf(entity)
      ? withAncestors(entity.heads, entity.log)
          .concat(entity.log)
          .find(({ id, body }) => body && !other.revisions.has(id))?.author
      : undefined;
  const noteAuthors = new Map(
    [...side.all('note'), ...side.all('declaration')].flatMap((note) =>
      other.hasNotSeenEditOf(note) ? [[note.body.recordId, note.body.author]] : [],
    ),
  );
  const records = side.all('record').flatMap((entity) => {
    const subjectEditor = editorOf(side.get('subject', entity.body.subjectId));
    const author = editorOf(entity) ?? subjectEditor ?? noteAuthors.get(entity.id);
    return entity.isDeleted || author === undefined ? [] : { entity, isOnSubject: subjectEditor !== undefined, author };
  });
  const rosters = side.all('roster').flatMap((entity) => {
    const author = editorOf(entity);
    return author === undefined ? [] : { entity, isOnSubject: false, author };
  });
  return [...records, ...rosters];
}

/** Deleting a project would discard later work on its records, and deleting a record that on its subject. */
function againstDeletions({ here, file, after }: Sides): Revision[] {
  const merged = (key: string) => after.entities.get(key) ?? here.entities.get(key);
  const projects = here.all('project').flatMap(({ key }) => merged(key) ?? []);
  if (![...after.entities.values(), ...projects].some(({ isDeleted }) => isDeleted)) return [];
  const [ours, theirs] = [findUnseenWork(here, file), findUnseenWork(file, here)];

  const revivals = [
    { side: here, work: ours },
    { side: file, work: theirs },
  ].flatMap(({ side, work }) => {
    const keys = work.flatMap(({ entity, isOnSubject, author }) =>
      [entityKey('project', entity.projectId), ...(isOnSubject ? [entity.key] : [])].map(
        (key) => [key, author] as const,
      ),
    );
    return [...new Map(keys)].flatMap(([key, author]) => {
      const live = side.entities.get(key);
      if (!live || live.isDeleted || !after.entities.get(key)?.isDeleted) return [];
      return reviseEntity(live, live.heads, author);
    });
  });

  // The file may hold a record under another project than the one that it lands in here.
  const landings = theirs.flatMap(({ entity, author }) => {
    const landing = after.entities.get(entity.key)?.projectId;
    return landing && !file.get('project', entity.projectId)?.isDeleted ? [[landing, author] as const] : [];
  });
  const kept = new Set(revivals.map(({ kind, entity }) => entityKey(kind, entity)));
  const receiverRevivals = [...new Map(landings)].flatMap(([id, author]) => {
    const project = merged(entityKey('project', id));
    if (!project?.isDeleted || kept.has(project.key)) return [];
    const parents = findHeads(project.log).flatMap((deletion) => deletion.parents);
    return reviseEntity(project, [...new Set(parents)], author);
  });
  return [...revivals, ...receiverRevivals];
}

/**
 * A record that `mover` gave another subject would miss what `editor` has since corrected in the old one. So the
 * correction also becomes a version of the new subject, under an id that is the same on every computer.
 */
function againstRegrouping(editor: MergeSide, mover: MergeSide, after: MergeSide): Revision[] {
  const carried = after.all('record').flatMap(({ id, isDeleted }) => {
    const [stayed, moved] = [editor.get('record', id), mover.get('record', id)];
    if (isDeleted || !stayed || !moved || stayed.body.subjectId === moved.body.subjectId) return [];
    const [from, to] = [stayed.body.subjectId, moved.body.subjectId];
    const isUnseenMove =
      moved.log.some((each) => readId(each.body, 'subjectId') === from) &&
      moved.log.some((each) => readId(each.body, 'subjectId') === to && !editor.revisions.has(each.id));
    if (!isUnseenMove || !mover.get('subject', to)) return [];
    return findHeads(editor.get('subject', from)?.log ?? [])
      .filter((edit) => edit.body && !mover.revisions.has(edit.id))
      .map((edit) => ({ ...edit, id: hashOf([edit.id, to]).slice(0, 32), entity: to, parents: [] }));
  });
  // Several records of one subject yield the same revision.
  const distinct = new Map(carried.map((revision) => [revision.id, revision]));
  return [...distinct.values()].filter(({ id }) => !after.revisions.has(id));
}

export function protectUnseenWork(sides: Sides): Revision[] {
  const { here, file, after } = sides;
  return [...againstDeletions(sides), ...againstRegrouping(here, file, after), ...againstRegrouping(file, here, after)];
}
