import type { SourceRecord, RecordContext } from '../../engine/records/entities';
import { projectOverridesFor } from '../../engine/records/origin-overrides';
import { newId, entityTable, write } from '../db/database';
import { putDraft, seal } from '../log/log';
import { getPartIds, CONTEXT_KINDS, type ContextPart, type Stamp, toStamp, type LoadedRecord } from './load';
import { saveReadings } from './readings';
import { subjectIdForChange } from './shared-subjects';

export type SaveState =
  /** Nothing has been typed into a new record, so nothing is stored. */
  | { readonly kind: 'new' }
  | { readonly kind: 'saving' }
  | { readonly kind: 'saved'; readonly at: number }
  | { readonly kind: 'failed'; readonly isFull: boolean };

const isEqual = (a: unknown, b: unknown): boolean => a === b || JSON.stringify(a) === JSON.stringify(b);

/** Positive if `now` was written after `before`, negative if earlier, and 0 if they are one state. */
function compareStamps(before: Stamp | undefined, now: Stamp | undefined): number {
  if (!before || !now) return Number(Boolean(now)) - Number(Boolean(before));
  return before.id === now.id && before.createdAt === now.createdAt ? now.version - before.version : 1;
}

/** How a window continues after another has saved first: in a copy of the record. */
interface Fork {
  /** Set if both changed the project. Theirs is kept, and the copy holds our project's overrides as its own. */
  readonly holdsProject: boolean;
}

const withProjectOverrides = ({ project, record }: RecordContext): SourceRecord => ({
  ...record,
  overrides: { ...projectOverridesFor({ project, record }), ...record.overrides },
});

/** Keeps both versions. Ours gets its own subject too, or the subject's sheet would add the two together. */
async function storeCopy({ id: forkOf, context, stamps }: LoadedRecord, { holdsProject }: Fork): Promise<LoadedRecord> {
  const record = { ...(holdsProject ? withProjectOverrides(context) : context.record), subjectId: newId(), forkOf };
  const subjectRow = await putDraft('subject', record.subjectId, context.subject);
  const copy = await putDraft('record', newId(), record);
  return {
    id: copy.id,
    context: { ...context, record },
    stamps: { project: stamps.project, subject: toStamp(subjectRow), record: toStamp(copy) },
    isDeleted: false,
    updatedAt: copy.updatedAt,
  };
}

/** An open record, saved as it is typed: one transaction at a time, each with the latest state. */
export class Draft {
  context: RecordContext;
  state: SaveState;
  private pending: RecordContext | undefined;
  private running: Promise<void> | undefined;
  private fork: Fork | undefined;
  /** The id of this year's copy of a shared subject, by the original id, which typed changes may still carry. */
  private readonly subjectCopies = new Map<string, string>();
  private readonly listeners = new Set<() => void>();

  /** `schedule` may delay the start of a save, so that the page can draw the change first. */
  constructor(
    private base: LoadedRecord,
    private readonly schedule = (save: () => void) => save(),
  ) {
    this.context = base.context;
    this.state = base.stamps.record ? { kind: 'saved', at: base.updatedAt } : { kind: 'new' };
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  /** Set once another window has saved first. Its version is kept, and ours continues under this id. */
  get forkId(): string | undefined {
    return this.fork && this.base.id;
  }

  /** Whether closing the window now would lose something. */
  get hasUnsaved(): boolean {
    return this.pending !== undefined;
  }

  /** A finalised record takes no change. If another window finalises it meanwhile, what is typed here is forked. */
  change(context: RecordContext): void {
    if (this.context.record.final || context.record.final) return;
    this.context = this.pending = this.withOwnSubject(context);
    this.setState(this.state.kind === 'failed' ? this.state : { kind: 'saving' });
    this.schedule(() => void this.flush());
  }

  /** Resolves once all that was typed has committed, or has failed to. */
  flush(): Promise<void> {
    if (!this.pending) return Promise.resolve();
    return (this.running ??= this.drain());
  }

  /** Flushes, and seals what was typed as revisions. */
  async seal(): Promise<void> {
    await this.flush();
    const ids = getPartIds(this.base.id, this.base.context);
    if (this.pending || !this.base.stamps.record) return;
    // If this fails the draft is still there, and is sealed the next time.
    await Promise.allSettled(CONTEXT_KINDS.map((kind) => seal(kind, ids[kind])));
  }

  /** Adopts what another window has saved, unless that is not newer or would overwrite typing here. */
  follow(stored: LoadedRecord, onReplace?: () => void): boolean {
    const { stamps, id } = this.base;
    const steps = CONTEXT_KINDS.map((kind) => compareStamps(stamps[kind], stored.stamps[kind]));
    const isNewer = steps.some((step) => step > 0) && steps.every((step) => step >= 0);
    if (this.pending || stored.id !== id || !isNewer) return false;
    onReplace?.();
    this.base = stored;
    this.context = stored.context;
    this.setState({ kind: 'saved', at: stored.updatedAt });
    return true;
  }

  private async drain(): Promise<void> {
    try {
      for (let context = this.pending; context; context = this.pending) {
        const saving = context;
        // oxlint-disable-next-line no-await-in-loop -- each save starts from the versions that the last one left
        const { stored, fork } = await write(() => this.commit(saving));
        const [typedId, storedId] = [this.withOwnSubject(saving).record.subjectId, stored.context.record.subjectId];
        if (!fork && typedId !== storedId) this.subjectCopies.set(typedId, storedId);
        this.context = this.withOwnSubject(this.context);
        this.base = stored;
        this.fork = fork;
        if (this.pending === saving) this.pending = undefined;
      }
      this.setState({ kind: 'saved', at: this.base.updatedAt });
    } catch (error) {
      this.setState({ kind: 'failed', isFull: /Quota/.test(String(error)) });
    } finally {
      this.running = undefined;
    }
  }

  private withOwnSubject(context: RecordContext): RecordContext {
    const subjectId = this.subjectCopies.get(context.record.subjectId);
    if (subjectId === undefined) return context;
    return { ...context, record: { ...context.record, subjectId } };
  }

  /** What is on screen, as it is stored: after a fork, that is the copy. */
  private asStored(typed: RecordContext): RecordContext {
    if (!this.fork) return this.withOwnSubject(typed);
    const { subjectId, forkOf } = this.base.context.record;
    const record = this.fork.holdsProject ? withProjectOverrides(typed) : typed.record;
    return { ...typed, record: { ...record, subjectId, forkOf } };
  }

  private async commit(typed: RecordContext): Promise<{ stored: LoadedRecord; fork?: Fork }> {
    const { base } = this;
    let context = this.asStored(typed);
    const ids = getPartIds(base.id, context);
    const load = (kind: ContextPart) => entityTable(kind).get(ids[kind]);
    const [project, subject, record] = await Promise.all(CONTEXT_KINDS.map(load));
    const rows = { project, subject, record };
    const changed = CONTEXT_KINDS.filter((kind) => !base.stamps[kind] || !isEqual(context[kind], base.context[kind]));
    const isTyped = (kind: ContextPart) => changed.includes(kind);
    const isOvertaken = (kind: ContextPart) =>
      rows[kind] !== undefined && isTyped(kind) && compareStamps(base.stamps[kind], rows[kind]) !== 0;
    const isGone = base.stamps.record !== undefined && !record;
    const holdsProject = Boolean(this.fork?.holdsProject) || isOvertaken('project');
    const isFork =
      isGone || isOvertaken('record') || isOvertaken('subject') || (holdsProject && !this.fork?.holdsProject);

    // A change to a subject that other years share applies to this year only.
    const isChange = !isFork && subject && isTyped('subject');
    const subjectId = isChange
      ? await subjectIdForChange(context.record, base.context.subject, context.subject)
      : ids.subject;
    if (subjectId !== ids.subject) {
      ids.subject = subjectId;
      [rows.subject, rows.record] = await Promise.all([
        entityTable('subject').get(subjectId),
        entityTable('record').get(base.id),
      ]);
      context = { ...context, record: { ...context.record, subjectId } };
      changed.push('record');
    }

    // In the record's own transaction, so that no saved record is ever without its readings.
    if (!record || isFork || context.readings !== base.context.readings) await saveReadings(context);
    const stamps = { ...base.stamps };
    // The database may have been wiped, or a merge undone, while this window was open. Lists need all three parts.
    const needsWrite = (kind: ContextPart) => !rows[kind] || (isTyped(kind) && !(kind === 'project' && holdsProject));
    const parts: readonly ContextPart[] = isFork ? ['project'] : CONTEXT_KINDS;
    await Promise.all(
      parts.filter(needsWrite).map(async (kind) => {
        stamps[kind] = toStamp(await putDraft<ContextPart>(kind, ids[kind], context[kind], rows[kind]));
      }),
    );
    const stored = { ...base, context, stamps, updatedAt: Date.now() };
    if (!isFork) return { stored, fork: this.fork };
    return { stored: await storeCopy(stored, { holdsProject }), fork: { holdsProject } };
  }

  private setState(state: SaveState): void {
    this.state = state;
    for (const listener of this.listeners) listener();
  }
}
