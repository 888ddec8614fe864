import { hashOf } from '../../../engine/calc/hash';
import { headsOf, lineOf } from '../../../engine/records/ancestry';
import { idIn, keyOf } from '../../../engine/records/revision';
import { newId, type Revision } from '../../db/database';
import type { Entity, Side } from './side';

// A change to one entity can take away unseen work on another, and the two logs would merge without a conflict.
// These revisions stand beside such a change, so that someone must choose.

export interface Sides {
  readonly here: Side;
  readonly file: Side;
  readonly after: Side;
}

/** A project as the merge leaves it. `after` holds only those that it concerns. */
export const projectAfter = ({ here, after }: Pick<Sides, 'here' | 'after'>, id = '') =>
  after.get('project', id) ?? here.get('project', id);

export const made = ({ kind, id: entity, body }: Entity, parents: readonly string[], author: string): Revision => ({
  id: newId(),
  kind,
  entity,
  parents,
  author,
  time: Date.now(),
  body,
});

interface Work {
  readonly entity: Entity;
  readonly isOnUnit: boolean;
  /** Who did it. A conflict names her, and not whoever merges. */
  readonly author: string;
}

/** The records and rosters on which, or on whose units and notes, one side has done work that the other has not seen. */
function workOf(side: Side, other: Side): Work[] {
  const editorOf = (entity?: Entity) =>
    entity && other.lacksEditOf(entity)
      ? lineOf(entity.heads, entity.log)
          .concat(entity.log)
          .find(({ id, body }) => body && !other.revisions.has(id))?.author
      : undefined;
  const noters = new Map(
    side.all('note').flatMap((note) => (other.lacksEditOf(note) ? [[note.body.recordId, note.body.author]] : [])),
  );
  const records = side.all('record').flatMap((entity) => {
    const onUnit = editorOf(side.get('subject', entity.body.subjectId));
    const author = editorOf(entity) ?? onUnit ?? noters.get(entity.id);
    return entity.isDeleted || author === undefined ? [] : { entity, isOnUnit: onUnit !== undefined, author };
  });
  const rosters = side.all('roster').flatMap((entity) => {
    const author = editorOf(entity);
    return author === undefined ? [] : { entity, isOnUnit: false, author };
  });
  return [...records, ...rosters];
}

/** A project's deletion would take away the later work on its records, and a record's that on its unit. */
function againstDeletions({ here, file, after }: Sides): Revision[] {
  const merged = (key: string) => after.entities.get(key) ?? here.entities.get(key);
  const projects = here.all('project').flatMap(({ key }) => merged(key) ?? []);
  if (![...after.entities.values(), ...projects].some(({ isDeleted }) => isDeleted)) return [];
  const [ours, theirs] = [workOf(here, file), workOf(file, here)];

  const keepers = [
    { side: here, work: ours },
    { side: file, work: theirs },
  ].flatMap(({ side, work }) => {
    const keys = work.flatMap(({ entity, isOnUnit, author }) =>
      [keyOf('project', entity.projectId), ...(isOnUnit ? [entity.key] : [])].map((key) => [key, author] as const),
    );
    return [...new Map(keys)].flatMap(([key, author]) => {
      const live = side.entities.get(key);
      return live && !live.isDeleted && after.entities.get(key)?.isDeleted ? made(live, live.heads, author) : [];
    });
  });

  // The file may hold a record under another project than the one that it lands in here.
  const landings = theirs.flatMap(({ entity, author }) => {
    const landing = after.entities.get(entity.key)?.projectId;
    return landing && !file.get('project', entity.projectId)?.isDeleted ? [[landing, author] as const] : [];
  });
  const kept = new Set(keepers.map(({ kind, entity }) => keyOf(kind, entity)));
  const holders = [...new Map(landings)].flatMap(([id, author]) => {
    const project = merged(keyOf('project', id));
    if (!project?.isDeleted || kept.has(project.key)) return [];
    const parents = headsOf(project.log).flatMap((deletion) => deletion.parents);
    return made(project, [...new Set(parents)], author);
  });
  return [...keepers, ...holders];
}

/**
 * A record that `mover` gave another unit would miss what `editor` has since corrected in the old one. So the
 * correction becomes a version of the new unit too, under an id that every computer arrives at.
 */
function againstRegrouping(editor: Side, mover: Side, after: Side): Revision[] {
  const carried = after.all('record').flatMap(({ id, isDeleted }) => {
    const [stayed, moved] = [editor.get('record', id), mover.get('record', id)];
    if (isDeleted || !stayed || !moved || stayed.body.subjectId === moved.body.subjectId) return [];
    const [from, to] = [stayed.body.subjectId, moved.body.subjectId];
    const isUnseenMove =
      moved.log.some((each) => idIn(each.body, 'subjectId') === from) &&
      moved.log.some((each) => idIn(each.body, 'subjectId') === to && !editor.revisions.has(each.id));
    if (!isUnseenMove || !mover.get('subject', to)) return [];
    return headsOf(editor.get('subject', from)?.log ?? [])
      .filter((edit) => edit.body && !mover.revisions.has(edit.id))
      .map((edit) => ({ ...edit, id: hashOf([edit.id, to]).slice(0, 32), entity: to, parents: [] }));
  });
  // Several records of one unit carry the same one.
  const distinct = new Map(carried.map((revision) => [revision.id, revision]));
  return [...distinct.values()].filter(({ id }) => !after.revisions.has(id));
}

export function keepersOf(sides: Sides): Revision[] {
  const { here, file, after } = sides;
  return [...againstDeletions(sides), ...againstRegrouping(here, file, after), ...againstRegrouping(file, here, after)];
}
