import type { Path } from '../core/finding';
import { narrowChoices } from '../core/inputs/narrow';
import { setIn } from '../core/raw';
import { findMethod } from '../methods';
import type { Pack } from '../packs/pack';
import type { Dossier } from './entities';
import { PARTS } from './heading';

/** A value for a field. The path is within the record's input, unless it starts with one of `PARTS`. */
export interface Change {
  readonly path: Path;
  /** Undefined removes it. */
  readonly value: unknown;
}

function withChange(dossier: Dossier, { path, value }: Change): Dossier {
  const part = Object.entries(PARTS).find(([prefix]) => prefix === path[0])?.[1];
  if (part) return { ...dossier, [part]: setIn({ ...dossier[part] }, path.slice(1), value) };
  return { ...dossier, record: { ...dossier.record, input: setIn(dossier.record.input, path, value) } };
}

export const withChanges = (dossier: Dossier, changes: readonly Change[]): Dossier =>
  changes.reduce(withChange, dossier);

/** The dossier after the user has answered one field, with the choices after it narrowed to suit. */
export function withAnswer(dossier: Dossier, change: Change, packs: readonly Pack[] = []): Dossier {
  const changed = withChange(dossier, change);
  const { record } = changed;
  const method = findMethod(record.method);
  if (!method || record.input === dossier.record.input) return changed;
  const narrowed = narrowChoices(method.fields, record.input, change.path, packs);
  return { ...changed, record: { ...record, input: method.settle?.(narrowed, change.path, packs) ?? narrowed } };
}
