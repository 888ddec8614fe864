import type { SourceRecord, RecordContext } from '../../engine/records/entities';
import { sharedOverridesOf } from '../../engine/records/origin-overrides';
import { newId, tableOf, write } from '../db/database';
import { putDraft, seal } from '../log/log';
import { idsOf, KINDS, type Part, type Stamp, stampOf, type Stored } from './dossiers';
import { keepReadings } from './readings';
import { unitIdForChange } from './shared-units';

export type SaveState =
  /** Nothing has been typed into a new record, so nothing is stored. */
  | { readonly kind: 'new' }
  | { readonly kind: 'saving' }
  | { readonly kind: 'saved'; readonly at: number }
  | { readonly kind: 'failed'; readonly isFull: boolean };

const same = (a: unknown, b: unknown): boolean => a === b || JSON.stringify(a) === JSON.stringify(b);

/** Positive if `now` was written after `then`, negative if before, and 0 if they are one state. */
function since(then: Stamp | undefined, now: Stamp | undefined): number {
  if (!then || !now) return Number(Boolean(now)) - Number(Boolean(then));
  return then.id === now.id && then.createdAt === now.createdAt ? now.version - then.version : 1;
}

/** How a window goes on once another has saved first. */
interface Fork {
  /** Set if the project was changed in both. Theirs stands, and the copy holds our project's overrides as its own. */
  readonly holdsProject: boolean;
}

const withProjectOverrides = ({ project, record }: RecordContext): SourceRecord => ({
  ...record,
  overrides: { ...sharedOverridesOf({ project, record }), ...record.overrides },
});

/** Keeps both versions. Ours gets a unit of its own too, or the unit's sheet would add the two together. */
async function storeCopy({ id: forkOf, dossier, stamps }: Stored, { holdsProject }: Fork): Promise<Stored> {
  const record = { ...(holdsProject ? withProjectOverrides(dossier) : dossier.record), subjectId: newId(), forkOf };
  const unit = await putDraft('subject', record.subjectId, dossier.subject);
  const copy = await putDraft('record', newId(), record);
  return {
    id: copy.id,
    dossier: { ...dossier, record },
    stamps: { project: stamps.project, subject: stampOf(unit), record: stampOf(copy) },
    isDeleted: false,
    updatedAt: copy.updatedAt,
  };
}

/** An open record, saved as it is typed: one transaction at a time, each with the latest state. */
export class Draft {
  dossier: RecordContext;
  state: SaveState;
  private pending: RecordContext | undefined;
  private running: Promise<void> | undefined;
  private fork: Fork | undefined;
  /** This year's copy of a unit that other years share, by the id that what is typed may still name. */
  private readonly copies = new Map<string, string>();
  private readonly listeners = new Set<() => void>();

  /** `soon` may put off the start of a save, so that the page can draw the change first. */
  constructor(
    private base: Stored,
    private readonly soon = (save: () => void) => save(),
  ) {
    this.dossier = base.dossier;
    this.state = base.stamps.record ? { kind: 'saved', at: base.updatedAt } : { kind: 'new' };
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  /** Set once another window has saved first. Its version stands, and ours goes on as this record. */
  get forkId(): string | undefined {
    return this.fork && this.base.id;
  }

  /** Whether closing the window now would lose something. */
  get hasUnsaved(): boolean {
    return this.pending !== undefined;
  }

  /** A finalised record takes no change. If another window finalises it meanwhile, what is typed here is forked. */
  change(dossier: RecordContext): void {
    if (this.dossier.record.final || dossier.record.final) return;
    this.dossier = this.pending = this.withOwnUnit(dossier);
    this.announce(this.state.kind === 'failed' ? this.state : { kind: 'saving' });
    this.soon(() => void this.flush());
  }

  /** Resolves once all that was typed has committed, or has failed to. */
  flush(): Promise<void> {
    if (!this.pending) return Promise.resolve();
    return (this.running ??= this.drain());
  }

  /** Flushes, and seals what was typed as revisions. */
  async seal(): Promise<void> {
    await this.flush();
    const ids = idsOf(this.base.id, this.base.dossier);
    if (this.pending || !this.base.stamps.record) return;
    // If this fails the draft is still there, and is sealed the next time.
    await Promise.allSettled(KINDS.map((kind) => seal(kind, ids[kind])));
  }

  /** Takes on what another window has saved, unless that is old news or would overwrite typing here. */
  follow(stored: Stored, onReplace?: () => void): boolean {
    const { stamps, id } = this.base;
    const steps = KINDS.map((kind) => since(stamps[kind], stored.stamps[kind]));
    const isNewer = steps.some((step) => step > 0) && steps.every((step) => step >= 0);
    if (this.pending || stored.id !== id || !isNewer) return false;
    onReplace?.();
    this.base = stored;
    this.dossier = stored.dossier;
    this.announce({ kind: 'saved', at: stored.updatedAt });
    return true;
  }

  private async drain(): Promise<void> {
    try {
      for (let dossier = this.pending; dossier; dossier = this.pending) {
        const saving = dossier;
        // oxlint-disable-next-line no-await-in-loop -- each save starts from the versions that the last one left
        const { stored, fork } = await write(() => this.commit(saving));
        const [typedId, storedId] = [this.withOwnUnit(saving).record.subjectId, stored.dossier.record.subjectId];
        if (!fork && typedId !== storedId) this.copies.set(typedId, storedId);
        this.dossier = this.withOwnUnit(this.dossier);
        this.base = stored;
        this.fork = fork;
        if (this.pending === saving) this.pending = undefined;
      }
      this.announce({ kind: 'saved', at: this.base.updatedAt });
    } catch (error) {
      this.announce({ kind: 'failed', isFull: /Quota/.test(String(error)) });
    } finally {
      this.running = undefined;
    }
  }

  private withOwnUnit(dossier: RecordContext): RecordContext {
    const subjectId = this.copies.get(dossier.record.subjectId);
    if (subjectId === undefined) return dossier;
    return { ...dossier, record: { ...dossier.record, subjectId } };
  }

  /** What is on screen, as it is stored: after a fork, that is the copy. */
  private asStored(typed: RecordContext): RecordContext {
    if (!this.fork) return this.withOwnUnit(typed);
    const { subjectId, forkOf } = this.base.dossier.record;
    const record = this.fork.holdsProject ? withProjectOverrides(typed) : typed.record;
    return { ...typed, record: { ...record, subjectId, forkOf } };
  }

  private async commit(typed: RecordContext): Promise<{ stored: Stored; fork?: Fork }> {
    const { base } = this;
    let dossier = this.asStored(typed);
    const ids = idsOf(base.id, dossier);
    const [project, subject, record] = await Promise.all(KINDS.map((kind) => tableOf<Part>(kind).get(ids[kind])));
    const rows = { project, subject, record };
    const changed = KINDS.filter((kind) => !base.stamps[kind] || !same(dossier[kind], base.dossier[kind]));
    const isTyped = (kind: Part) => changed.includes(kind);
    const isOvertaken = (kind: Part) =>
      rows[kind] !== undefined && isTyped(kind) && since(base.stamps[kind], rows[kind]) !== 0;
    const isGone = base.stamps.record !== undefined && !record;
    const holdsProject = Boolean(this.fork?.holdsProject) || isOvertaken('project');
    const isFork =
      isGone || isOvertaken('record') || isOvertaken('subject') || (holdsProject && !this.fork?.holdsProject);

    // A change to a unit that other years share is this year's alone.
    const isChange = !isFork && subject && isTyped('subject');
    const subjectId = isChange
      ? await unitIdForChange(dossier.record, base.dossier.subject, dossier.subject)
      : ids.subject;
    if (subjectId !== ids.subject) {
      ids.subject = subjectId;
      [rows.subject, rows.record] = await Promise.all([
        tableOf('subject').get(subjectId),
        tableOf('record').get(base.id),
      ]);
      dossier = { ...dossier, record: { ...dossier.record, subjectId } };
      changed.push('record');
    }

    // In the record's own transaction, so that no saved record is ever without its readings.
    if (!record || isFork || dossier.readings !== base.dossier.readings) await keepReadings(dossier);
    const stamps = { ...base.stamps };
    // The database may have been wiped, or a merge undone, under this window: no list shows a record without its parts.
    const isDue = (kind: Part) => !rows[kind] || (isTyped(kind) && !(kind === 'project' && holdsProject));
    const parts: readonly Part[] = isFork ? ['project'] : KINDS;
    await Promise.all(
      parts.filter(isDue).map(async (kind) => {
        stamps[kind] = stampOf(await putDraft<Part>(kind, ids[kind], dossier[kind], rows[kind]));
      }),
    );
    const stored = { ...base, dossier, stamps, updatedAt: Date.now() };
    if (!isFork) return { stored, fork: this.fork };
    return { stored: await storeCopy(stored, { holdsProject }), fork: { holdsProject } };
  }

  private announce(state: SaveState): void {
    this.state = state;
    for (const listener of this.listeners) listener();
  }
}
