import type { Dossier } from '../engine/records/entities';
import { newId, tableOf, write } from './database';
import { idsOf, KINDS, type Part, type Stored } from './dossiers';
import { putDraft, seal } from './log';
import { keepReadings } from './readings';

export type SaveState =
  /** Nothing has been typed into a new record, so nothing is stored. */
  | { readonly kind: 'new' }
  | { readonly kind: 'saving' }
  | { readonly kind: 'saved'; readonly at: number }
  | { readonly kind: 'failed'; readonly isFull: boolean };

const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/** An open record, saved as it is typed: one transaction at a time, each with the latest state. */
export class Draft {
  dossier: Dossier;
  state: SaveState;
  private pending: Dossier | undefined;
  private running: Promise<void> | undefined;
  private isForked = false;
  private readonly listeners = new Set<() => void>();

  constructor(private base: Stored) {
    this.dossier = base.dossier;
    this.state = base.versions.record === 0 ? { kind: 'new' } : { kind: 'saved', at: base.updatedAt };
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  /** Set once another window has saved first. Its version stands, and ours goes on as this record. */
  get forkId(): string | undefined {
    return this.isForked ? this.base.id : undefined;
  }

  /** Whether closing the window now would lose something. */
  get hasUnsaved(): boolean {
    return this.pending !== undefined;
  }

  change(dossier: Dossier): void {
    this.dossier = dossier;
    this.pending = dossier;
    this.announce(this.state.kind === 'failed' ? this.state : { kind: 'saving' });
    void this.flush();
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
    if (this.pending || this.base.versions.record === 0) return;
    // If this fails the draft is still there, and is sealed the next time.
    await Promise.allSettled(KINDS.map((kind) => seal(kind, ids[kind])));
  }

  /** Takes on what another window has saved, unless that is old news or would overwrite typing here. */
  follow(stored: Stored): boolean {
    const { versions, id, dossier } = this.base;
    // Another unit's version says nothing about ours.
    const kinds = stored.dossier.record.subjectId === dossier.record.subjectId ? KINDS : (['record'] as const);
    const isNewer =
      kinds.some((kind) => stored.versions[kind] > versions[kind]) &&
      kinds.every((kind) => stored.versions[kind] >= versions[kind]);
    if (this.pending || stored.id !== id || !isNewer) return false;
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
        const { stored, isFork } = await write(() => this.commit(saving));
        this.base = stored;
        this.isForked ||= isFork;
        if (this.pending === saving) this.pending = undefined;
      }
      this.announce({ kind: 'saved', at: this.base.updatedAt });
    } catch (error) {
      this.announce({ kind: 'failed', isFull: /Quota/.test(String(error)) });
    } finally {
      this.running = undefined;
    }
  }

  private async commit(typed: Dossier): Promise<{ stored: Stored; isFork: boolean }> {
    const { base } = this;
    const { subjectId, forkOf } = base.dossier.record;
    const dossier = this.isForked ? { ...typed, record: { ...typed.record, subjectId, forkOf } } : typed;
    // In the record's own transaction, so that no saved record is ever without its readings.
    if (dossier.readings !== base.dossier.readings) await keepReadings(dossier);
    const ids = idsOf(base.id, dossier);
    const changed = KINDS.filter((kind) => base.versions[kind] === 0 || !same(dossier[kind], base.dossier[kind]));
    const rows = await Promise.all(changed.map((kind) => tableOf<Part>(kind).get(ids[kind])));
    const stale = changed.filter((kind, index) => (rows[index]?.version ?? 0) !== base.versions[kind]);
    if (stale.length > 0) return { stored: await this.fork(dossier, changed.includes('project')), isFork: true };

    const versions = { ...base.versions };
    await Promise.all(
      changed.map(async (kind, index) => {
        versions[kind] = (await putDraft<Part>(kind, ids[kind], dossier[kind], rows[index])).version;
      }),
    );
    return { stored: { ...base, dossier, versions, updatedAt: Date.now() }, isFork: false };
  }

  /** Keeps both versions. Ours gets a unit of its own too, or the unit's sheet would add the two together. */
  private async fork(dossier: Dossier, isProjectChanged: boolean): Promise<Stored> {
    const { project, subject, record } = dossier;
    const { base } = this;
    const id = newId();
    const overrides = isProjectChanged ? { ...project.overrides, ...record.overrides } : record.overrides;
    const forked = { ...record, overrides, subjectId: newId(), forkOf: base.id };
    await putDraft('subject', forked.subjectId, subject);
    const { updatedAt } = await putDraft('record', id, forked);
    const versions = { project: base.versions.project, subject: 1, record: 1 };
    return { id, dossier: { ...dossier, record: forked }, versions, isDeleted: false, updatedAt };
  }

  private announce(state: SaveState): void {
    this.state = state;
    for (const listener of this.listeners) listener();
  }
}
