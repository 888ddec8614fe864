import { groupBy } from '../core/group-by';
import { entriesOf, leavesOf } from '../core/inputs/entries';
import { Scope } from '../core/inputs/scope';
import { findTableForm } from '../flat/form';
import { readBack, rowsOf } from '../flat/rows-of';
import { hasContent, isRaw, own, type Raw, textOf } from '../core/raw';
import { doubted } from '../flat/cells';
import { findMethod } from '../methods';
import { isSame } from '../records/canonical';
import { type Difference, differencesOf } from '../records/differences';
import type { Accounting, Dossier, Project, Source, Subject } from '../records/entities';
import { groupByUnit, type Identifiable, likenessOf, UnitIndex } from '../records/identity';
import { foldedName, ownCodeOf, placeOf, regionOf } from '../records/places';
import { outletKey } from '../records/priority';
import { plainTownship } from '../records/townships';
import { liesIn } from '../tables/regions';

// What the rows of some tables would do to a project, decided before anything is stored.

export interface Incoming {
  readonly method: string;
  readonly subject: Subject;
  readonly outlet: string;
  readonly input: Raw;
  readonly source: Source;
}

export interface Existing {
  readonly id: string;
  readonly dossier: Dossier;
}

export interface Target {
  readonly projectId: string;
  readonly project: Project;
  /** Its records, but for the deleted, oldest first. */
  readonly existing: readonly Existing[];
  readonly newId: () => string;
}

export type Fate =
  | 'new'
  | 'changed'
  | 'same'
  /** It would change a record that is finalised or in conflict. */
  | 'locked'
  /** Another row says the very same, or has the answers that this one leaves blank. */
  | 'repeated';

export interface Planned<T> extends Existing {
  readonly row: T;
  readonly fate: Fate;
  readonly differences: readonly Difference[];
  /** An earlier row for the same unit, method and outlet. */
  readonly twin?: T;
  /** Set if it could be any of several units of its name. It updates none, and becomes a draft. */
  readonly isAmbiguous?: boolean;
}

interface Known<T> extends Existing, Identifiable {
  /** The row that has been matched to it, or that made it. */
  row?: T;
}

const known = <T>({ id, dossier }: Existing, row?: T): Known<T> => ({
  ...dossier.subject,
  subjectId: dossier.record.subjectId,
  id,
  dossier,
  row,
});

const isFaulty = (key: string, text: string): boolean =>
  key === 'region' ? !regionOf(text) : key.endsWith('Code') && text !== '' && !ownCodeOf(text);

/** A blank or faulty cell takes nothing from a unit, and a city in the table does not replace the county that it has. */
function updatedSubject(old: Subject, given: Subject): Subject {
  const [was, now] = [regionOf(old.region), regionOf(given.region)];
  const filled = Object.entries(given).filter(
    ([key, text]) => textOf(text) !== '' && !(isFaulty(key, textOf(text)) && own(old, key)),
  );
  return { ...old, ...Object.fromEntries(filled), ...(was && now && liesIn(was, now) && { region: old.region }) };
}

/**
 * A row without answers takes none away: each township may fill in only its own rows of the county's list. No table has
 * a place for a 校核 decision, which lapses by itself if its figure changes.
 */
function updatedInput(old: Raw, given: Raw): Raw {
  if (!hasContent(given)) return old;
  const decisions = ['review', 'reviewNotes'].flatMap((key) =>
    isRaw(own(old, key)) ? [[key, old[key]] as const] : [],
  );
  return { ...Object.fromEntries(decisions), ...given };
}

/** One office leaves blank what another fills with 0. Where a blank stands for that, it is no change. */
function changesOf(before: Dossier, after: Dossier): Difference[] {
  const fields = findMethod(after.record.method)?.fields ?? {};
  const shown = ({ record }: Dossier) =>
    new Map(leavesOf(entriesOf(new Scope(fields, record.input))).map(({ name, display }) => [name, display]));
  const differences = differencesOf(before, after);
  if (differences.every((each) => each.before && each.after)) return differences;
  const [old, now] = [shown(before), shown(after)];
  return differences.filter(
    (each) => (each.before && each.after) || !old.get(each.path) || old.get(each.path) !== now.get(each.path),
  );
}

/** An export leaves out answers that no longer apply, and spells out what was implied. Its return is no change. */
function isAsExported(before: Dossier, after: Dossier): boolean {
  const form = findTableForm(before.record.method);
  const rows = form && rowsOf(form, before);
  if (!form || !rows) return false;
  const { subject, input } = readBack(form, rows);
  const record = { ...after.record, input: updatedInput(before.record.input, input) };
  return changesOf({ ...after, subject: updatedSubject(before.subject, subject), record }, after).length === 0;
}

function update<T extends Incoming>({ id, dossier: before }: Existing, row: T): Planned<T> {
  const record = { ...before.record, input: updatedInput(before.record.input, row.input), source: row.source };
  const dossier = { ...before, subject: updatedSubject(before.subject, row.subject), record };
  const isAsBefore = isSame([before.subject, before.record.input], [dossier.subject, record.input]);
  const found = isAsBefore ? [] : changesOf(before, dossier);
  const mayBeExported = found.some((each) => !each.before || !each.after);
  const differences = mayBeExported && isAsExported(before, dossier) ? [] : found;
  const isLocked = before.record.final !== undefined || before.isInConflict;
  return { id, dossier, row, differences, fate: differences.length === 0 ? 'same' : isLocked ? 'locked' : 'changed' };
}

const asGiven = (dossier: Dossier, { subject, input }: Incoming): Dossier => ({
  ...dossier,
  subject,
  record: { ...dossier.record, input },
});

const isFor = ({ method, outlet }: Incoming, other: Pick<Accounting, 'method' | 'outlet'>): boolean =>
  method === other.method && (outlet === other.outlet || outletKey(outlet) === outletKey(other.outlet));

const nameKey = ({ name, township = '' }: Subject): string => `${foldedName(name)} ${plainTownship(township)}`;

/** Whether they are several units, which only their name links to this one. */
const areNamesakes = (found: readonly Identifiable[], subject: Subject): boolean =>
  found.length > 1 &&
  found.every((each) => likenessOf(each, subject) === 'name') &&
  groupByUnit(found, (each) => each).length > 1;

/** Whether they are one unit's several records, whose rows a table would run together. */
const areParts = (found: readonly Identifiable[], { method }: Incoming): boolean =>
  found.length > 1 &&
  Boolean(findTableForm(method)?.lists.length) &&
  found.every(({ subjectId }) => subjectId === found[0]?.subjectId);

/** Whether a row can go under a unit as it stands, without a figure or a fault of the row's being lost. */
const canJoin = (unit: Subject, given: Subject): boolean =>
  foldedName(unit.name) === foldedName(given.name) &&
  updatedSubject(unit, given).region === unit.region &&
  !Object.entries(given).some(([key, text]) => isFaulty(key, textOf(text)));

/** Prepares to find the rows that are other units than a row's, though its record could by its name be any of them. */
function rivalFinder<T extends Incoming>(rows: readonly T[]): (record: Known<T>, row: T) => readonly T[] {
  let byName: ReadonlyMap<string, readonly T[]> | undefined;
  return (record, row) => {
    if (record.row || likenessOf(record, row.subject) !== 'name') return [];
    byName ??= groupBy(rows, ({ subject }) => foldedName(subject.name));
    return (byName.get(foldedName(record.name)) ?? []).filter(
      (other) => isFor(other, row) && likenessOf(record, other.subject) && !likenessOf(other.subject, row.subject),
    );
  };
}

export function planImport<T extends Incoming>(
  rows: readonly T[],
  { projectId, project, existing, newId }: Target,
): Planned<T>[] {
  const stored = existing.map((each) => known<T>(each));
  const index = new UnitIndex(stored);
  // A draft whose code was ruined has no place, and is found by its name when the mended table comes.
  const placeless = new Map(stored.flatMap((each) => (each.name && !placeOf(each) ? [[nameKey(each), each]] : [])));
  const rivalsFor = rivalFinder(rows);

  /** A record that another unit's row has matched by name, or says the very same as, is that unit's. */
  function isTaken(record: Known<T>, row: T): boolean {
    if (record.row) return likenessOf(record, row.subject) === 'name' && !likenessOf(record.row.subject, row.subject);
    const isAsStored = ({ input }: T) => isSame(record.dossier.record.input, input);
    return rivalsFor(record, row).some(isAsStored) && !isAsStored(row);
  }

  function planRow(row: T): Planned<T> {
    const ofUnit = index.findAll(row.subject).filter((each) => !isTaken(each, row));
    const twins = ofUnit.filter((each) => isFor(row, each.dossier.record));
    const repeated = twins.find(
      (each) =>
        each.row &&
        (!hasContent(row.input) ||
          update({ id: each.id, dossier: asGiven(each.dossier, each.row) }, row).fate === 'same'),
    );
    if (repeated)
      return { id: repeated.id, dossier: repeated.dossier, row, fate: 'repeated', differences: [], twin: repeated.row };

    const twin = twins.find((each) => each.row)?.row;
    const draft = placeless.size > 0 ? placeless.get(nameKey(row.subject)) : undefined;
    const free = [...twins, ...(draft && isFor(row, draft.dossier.record) ? [draft] : [])].filter((each) => !each.row);
    const unchanged =
      free.find(({ dossier }) => isSame(dossier.record.input, row.input)) ??
      (free.length > 1 ? free.find((each) => update(each, row).fate === 'same') : undefined);
    const isAmbiguous =
      !unchanged &&
      (areNamesakes(twins, row.subject) || areParts(free, row) || free.some((each) => rivalsFor(each, row).length > 0));
    const match = unchanged ?? (isAmbiguous ? undefined : free[0]);
    if (match) {
      match.row = row;
      const planned = update(match, row);
      if (!twins.includes(match)) index.add(known(planned, row));
      return { ...planned, twin };
    }

    // Another outlet or method of a unit is one more record of it. A second row for the same one must stay apart.
    const unit =
      twins.length === 0 && !areNamesakes(ofUnit, row.subject)
        ? ofUnit.find((each) => canJoin(each, row.subject))
        : undefined;
    const subject =
      unit?.dossier.subject ??
      (isAmbiguous ? { ...row.subject, censusCode: doubted(row.subject.censusCode) } : row.subject);
    const { method, outlet, input, source } = row;
    const record = { projectId, subjectId: unit?.subjectId ?? newId(), outlet, method, input, overrides: {}, source };
    const added = { id: newId(), dossier: { project, subject, record } };
    index.add(known(added, row));
    return { ...added, row, fate: 'new', differences: [], twin, isAmbiguous };
  }

  // The rows without answers come last, so that one never takes the place of a row that has them.
  return rows
    .map((row) => (hasContent(row.input) ? planRow(row) : row))
    .map((each) => ('fate' in each ? each : planRow(each)));
}
