import { formEntriesOf, leavesOf } from '../../../engine/calc/inputs/entries';
import type { Pack } from '../../../engine/calc/inputs/pack';
import { Scope } from '../../../engine/calc/inputs/scope';
import { type Raw, setIn } from '../../../engine/calc/raw';
import { findMethod } from '../../../engine/methods';
import { assess } from '../../../engine/records/assess';
import { isSameJson } from '../../../engine/records/canonical';
import { type Difference, diffRecords } from '../../../engine/records/differences';
import type { RecordContext, Subject } from '../../../engine/records/entities';
import { withBareHerdsFilled } from '../../../engine/records/herds';
import { comparableName } from '../../../engine/records/identity';
import { outletKey } from '../../../engine/records/outlets';
import { comparableCode, foldedName, ownCensusCode, findCanonicalRegion } from '../../../engine/records/places';
import { mayBeOneTownship, normalizeTownship } from '../../../engine/records/townships';
import { liesIn } from '../../../engine/reference/regions';
import { findTableForm, withNameColumns } from '../../spreadsheet/columns/form';
import { readBack, recordToRows } from '../../spreadsheet/columns/record-rows';
import type { ExistingRecord, IncomingRow } from './incoming';
import { Overlay } from './overlay';

/** A blank or invalid cell removes nothing from a subject, nor does a city for its county, or 佛堂 for 佛堂镇. */
export function updatedSubject(old: Subject, given: Subject): Subject {
  const [was, now] = [findCanonicalRegion(old.region), findCanonicalRegion(given.region)];
  const [before = '', after = ''] = [old, given].map(({ township = '' }) => normalizeTownship(township));
  const isRenamed = foldedName(comparableName(given)) !== foldedName(comparableName(old));
  return {
    ...old,
    ...(given.name && isRenamed && { name: given.name }),
    ...(now && !(was && liesIn(was, now)) && { region: given.region }),
    ...((old.censusCode ? ownCensusCode : comparableCode)(given.censusCode) &&
      given.censusCode !== old.region && { censusCode: given.censusCode }),
    ...(comparableCode(given.creditCode) && { creditCode: given.creditCode }),
    ...((after.length > before.length || !mayBeOneTownship(before, after)) && { township: given.township }),
  };
}

export const withInput = (context: RecordContext, input: Raw): RecordContext => ({
  ...context,
  record: { ...context.record, input },
});
/** Paths that start with `@` are outside the record's input, such as its subject's name. */
export const isInputChange = ({ path }: Difference): boolean => !path.startsWith('@');

/** One office leaves blank what another fills with 0. Where a blank defaults to that, it is no change. */
export function effectiveDifferences(before: RecordContext, after: RecordContext): Difference[] {
  const fields = findMethod(after.record.method)?.fields ?? {};
  const shown = ({ record }: RecordContext) =>
    new Map(leavesOf(formEntriesOf(new Scope(fields, record.input))).map(({ name, display }) => [name, display]));
  const differences = diffRecords(before, after);
  if (differences.every((each) => each.before && each.after)) return differences;
  const [old, now] = [shown(before), shown(after)];
  return differences.filter(
    (each) => (each.before && each.after) || !old.get(each.path) || old.get(each.path) !== now.get(each.path),
  );
}

/** An export omits values that no longer apply, and spells out implied ones. Importing it again is no change. */
function isAsExported(before: RecordContext, input: Raw): boolean {
  const template = findTableForm(before.record.method);
  const form = template && withNameColumns(template);
  const rows = form && recordToRows(form, before);
  if (!form || !rows) return false;
  return effectiveDifferences(withInput(before, readBack(form, rows).input), withInput(before, input)).length === 0;
}

interface Update {
  readonly context: RecordContext;
  readonly differences: readonly Difference[];
  /** Set if a part of the row needs the user's decision. */
  readonly pending?: 'items' | 'outdated' | 'corrected' | 'blanks';
  readonly unread?: readonly string[];
  readonly corrected?: readonly string[];
}

/** A blank may be meant as "none" only if the record would be complete with it. */
function mayClear(context: RecordContext, cleared: Raw): boolean {
  const after = withInput(context, cleared);
  if (effectiveDifferences(context, after).length === 0) return false;
  const unlocked = { ...after, isInConflict: false, record: { ...after.record, final: undefined } };
  return assess('', unlocked).state !== 'incomplete';
}

/** Whether the record had these very figures before, and has been updated since. An old export is such a file. */
const isOutdated = ({ history = [], context, id }: ExistingRecord, row: IncomingRow): boolean =>
  history.slice(0, -1).some(({ input }) => hasSameInput({ id, context: withInput(context, input) }, row));

/** Applies a row to a record. */
export function applyRow(stored: ExistingRecord, row: IncomingRow): Update {
  const before = stored.context;
  const subject = updatedSubject(before.subject, row.subject);
  const isOtherOutlet = outletKey(row.outlet) && outletKey(row.outlet) !== outletKey(before.record.outlet);
  const outlet = isOtherOutlet ? row.outlet : before.record.outlet;
  const named = { ...before, subject, record: { ...before.record, outlet } };
  const asBefore = () => ({ context: named, differences: effectiveDifferences(before, named) });
  if (isSameJson(before.record.input, row.input) && isSameJson(before.record.source?.ordinals, row.source.ordinals))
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
  const context = asksBlanks && row.answers?.overwrite ? withInput(overlaid, cleared) : overlaid;
  const differences = effectiveDifferences(before, context);
  const mayBeExported = asksBlanks || differences.some((each) => !each.before || !each.after);
  if (
    mayBeExported &&
    isSameJson(ordinals, before.record.source?.ordinals ?? ordinals) &&
    isAsExported(before, row.input)
  )
    return asBefore();

  const update = { context, differences, unread, corrected };
  if (overlay.hasUnsureItems) return { ...update, pending: 'items' };
  if (row.answers?.overwrite) return update;
  if (overlay.undoesCorrection) return { ...update, pending: 'corrected' };
  if (differences.some(isInputChange) && isOutdated(stored, row)) return { ...update, pending: 'outdated' };
  return { ...update, pending: asksBlanks ? 'blanks' : undefined };
}

/** Also gives the packs' coefficients to herds without any, such as those that were imported before the pack. */
export function withPacks(update: Update, packs: readonly Pack[] | undefined): Update {
  const context = withBareHerdsFilled(update.context, packs);
  if (context === update.context) return update;
  return { ...update, context, differences: [...update.differences, ...effectiveDifferences(update.context, context)] };
}

/** Whether a record already has every figure of a row. */
export function hasSameInput(stored: ExistingRecord, row: IncomingRow): boolean {
  const { differences, pending } = applyRow(stored, row);
  return !pending && !differences.some(isInputChange);
}
