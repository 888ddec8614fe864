import { formEntriesOf, leavesOf } from '../../../engine/calc/inputs/entries';
import { Scope } from '../../../engine/calc/inputs/scope';
import { type Raw, setIn } from '../../../engine/calc/raw';
import { findMethod } from '../../../engine/methods';
import { assess } from '../../../engine/records/assess';
import { isSame } from '../../../engine/records/canonical';
import { type Difference, differencesOf } from '../../../engine/records/differences';
import type { RecordContext, Subject } from '../../../engine/records/entities';
import { outletKey } from '../../../engine/records/outlets';
import { codeOf, foldedName, ownCodeOf, regionOf } from '../../../engine/records/places';
import { mayBeOneTownship, plainTownship } from '../../../engine/records/townships';
import { liesIn } from '../../../engine/reference/regions';
import { findTableForm } from '../../spreadsheet/columns/form';
import { readBack, recordToRows } from '../../spreadsheet/columns/record-rows';
import type { Existing, Incoming } from './incoming';
import { Overlay } from './overlay';

/** A blank or faulty cell takes nothing from a unit, and neither does a city for its county, or 佛堂 for 佛堂镇. */
export function updatedSubject(old: Subject, given: Subject): Subject {
  const [was, now] = [regionOf(old.region), regionOf(given.region)];
  const [before = '', after = ''] = [old, given].map(({ township = '' }) => plainTownship(township));
  return {
    ...old,
    ...(given.name && foldedName(given.name) !== foldedName(old.name) && { name: given.name }),
    ...(now && !(was && liesIn(was, now)) && { region: given.region }),
    ...((old.censusCode ? ownCodeOf : codeOf)(given.censusCode) &&
      given.censusCode !== old.region && { censusCode: given.censusCode }),
    ...(codeOf(given.creditCode) && { creditCode: given.creditCode }),
    ...((after.length > before.length || !mayBeOneTownship(before, after)) && { township: given.township }),
  };
}

export const withInput = (dossier: RecordContext, input: Raw): RecordContext => ({
  ...dossier,
  record: { ...dossier.record, input },
});

/** One office leaves blank what another fills with 0. Where a blank stands for that, it is no change. */
export function changesOf(before: RecordContext, after: RecordContext): Difference[] {
  const fields = findMethod(after.record.method)?.fields ?? {};
  const shown = ({ record }: RecordContext) =>
    new Map(leavesOf(formEntriesOf(new Scope(fields, record.input))).map(({ name, display }) => [name, display]));
  const differences = differencesOf(before, after);
  if (differences.every((each) => each.before && each.after)) return differences;
  const [old, now] = [shown(before), shown(after)];
  return differences.filter(
    (each) => (each.before && each.after) || !old.get(each.path) || old.get(each.path) !== now.get(each.path),
  );
}

/** An export leaves out answers that no longer apply, and spells out what was implied. Its return is no change. */
function isAsExported(before: RecordContext, input: Raw): boolean {
  const form = findTableForm(before.record.method);
  const rows = form && recordToRows(form, before);
  return Boolean(
    form && rows && changesOf(withInput(before, readBack(form, rows).input), withInput(before, input)).length === 0,
  );
}

/** What of a row cannot go into a record unasked. */
export type HeldBack = 'items' | 'outdated' | 'corrected' | 'blanks';

export interface Update {
  readonly dossier: RecordContext;
  readonly differences: readonly Difference[];
  readonly heldBack?: HeldBack;
  readonly unread?: readonly string[];
  readonly corrected?: readonly string[];
}

/** A blank may be meant as "none" only if the record would be complete with it. */
function mayClear(dossier: RecordContext, cleared: Raw): boolean {
  const after = withInput(dossier, cleared);
  if (changesOf(dossier, after).length === 0) return false;
  return (
    assess('', { ...after, isInConflict: false, record: { ...after.record, final: undefined } }).state !== 'incomplete'
  );
}

/** Whether the record had these very figures before, and has been updated since. An old export is such a file. */
const isOutdated = ({ history = [], dossier, id }: Existing, row: Incoming): boolean =>
  history.slice(0, -1).some(({ input }) => saysSame({ id, dossier: withInput(dossier, input) }, row));

/** A record with what a row states. */
export function updateOf(stored: Existing, row: Incoming): Update {
  const before = stored.dossier;
  const subject = updatedSubject(before.subject, row.subject);
  const outlet =
    outletKey(row.outlet) && outletKey(row.outlet) !== outletKey(before.record.outlet)
      ? row.outlet
      : before.record.outlet;
  const named = { ...before, subject, record: { ...before.record, outlet } };
  const asBefore = () => ({ dossier: named, differences: changesOf(before, named) });
  if (isSame(before.record.input, row.input) && isSame(before.record.source?.ordinals, row.source.ordinals))
    return asBefore();

  const overlay = new Overlay(findMethod(row.method)?.fields ?? {}, stored, row);
  const { unread, corrected, blanks, ordinals, rows } = overlay;
  const cleared = blanks.reduce((input, path) => setIn(input, path, undefined), overlay.input);
  const { importId } = before.record.source ?? {};
  const source = {
    ...row.source,
    ...(importId && { importId }),
    ...(row.source.rows && { rows }),
    ...(ordinals && { ordinals }),
  };
  const overlaid = { ...named, record: { ...named.record, input: overlay.input, source } };
  const asksBlanks = blanks.length > 0 && mayClear(overlaid, cleared);
  const dossier = asksBlanks && row.answers?.overwrite ? withInput(overlaid, cleared) : overlaid;
  const differences = changesOf(before, dossier);
  const mayBeExported = asksBlanks || differences.some((each) => !each.before || !each.after);
  if (mayBeExported && isSame(ordinals, before.record.source?.ordinals ?? ordinals) && isAsExported(before, row.input))
    return asBefore();

  const update = { dossier, differences, unread, corrected };
  if (overlay.hasUnsureItems) return { ...update, heldBack: 'items' };
  if (row.answers?.overwrite) return update;
  if (overlay.undoesCorrection) return { ...update, heldBack: 'corrected' };
  if (differences.some(({ path }) => !path.startsWith('@')) && isOutdated(stored, row))
    return { ...update, heldBack: 'outdated' };
  return { ...update, heldBack: asksBlanks ? 'blanks' : undefined };
}

/** Whether a record has every figure of a row's already. */
export function saysSame(stored: Existing, row: Incoming): boolean {
  const { differences, heldBack } = updateOf(stored, row);
  return !heldBack && differences.every(({ path }) => path.startsWith('@'));
}
