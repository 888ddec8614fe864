import { groupBy } from '../../../engine/calc/group-by';
import { getOrCreate } from '../../../engine/calc/memoize';
import { hasContent } from '../../../engine/calc/raw';
import { isSame } from '../../../engine/records/canonical';
import type { RecordContext, QuestionKind, Subject } from '../../../engine/records/entities';
import { outletKey } from '../../../engine/records/outlets';
import { townshipCode } from '../../../engine/records/places';
import type { Existing, Incoming } from './incoming';
import { isCertain, LookalikeIndex, type Match, matchOf, mayBeMistyped, type UnitKeys, unitKeysOf } from './match';
import type { Question } from './questions';
import { saysSame } from './update';

/** A record as the rows so far have left it. */
export interface Entry<T> extends Existing {
  dossier: RecordContext;
  keys: UnitKeys;
  /** The rows that have gone into it. */
  readonly rows: T[];
  readonly isNew: boolean;
  isChanged: boolean;
}

export interface Candidate<T> {
  readonly entry: Entry<T>;
  readonly match: Match;
  /** Set if the row is certainly of the unit as it was before a correction, and not as it is. */
  readonly isFormer?: boolean;
}

export const inOneSheet = ({ source: a }: Incoming, { source: b }: Incoming): boolean =>
  a.file === b.file && a.sheet === b.sheet;

/** Finds the record that each row of an import is meant for, among the stored ones and those of the earlier rows. */
export class RecordMatcher<T extends Incoming> {
  readonly index = new LookalikeIndex<Entry<T>>();
  readonly entries = new Map<string, Entry<T>>();
  /** The villages' codes that the project and the rows have, by their townships'. */
  private readonly villages = new Map<string, Set<string>>();
  /** The rows that are, each taken alone, certainly a stored record's. */
  private claims: ReadonlyMap<Entry<T>, readonly { readonly row: T }[]> = new Map();

  /** The surest rows go first, so that no other takes their records, and those without answers last. */
  inOrder(rows: readonly T[]): { readonly row: T; readonly at: number }[] {
    for (const { subject } of rows) this.count(subject);
    const found = rows.map((row) => (this.entries.size > 0 ? this.candidatesFor(row, unitKeysOf(row.subject)) : []));
    const claims = rows.flatMap((row, at) =>
      (found[at] ?? []).flatMap(({ entry, match }) => (isCertain(match) ? { entry, row } : [])),
    );
    this.claims = groupBy(claims, ({ entry }) => entry);
    const wanted = groupBy(found.flat(), ({ entry }) => entry);
    const ranked = rows.map((row, at) => {
      const candidates = found[at] ?? [];
      const isAsStored = candidates.some(({ entry }) => (wanted.get(entry)?.length ?? 0) > 1 && saysSame(entry, row));
      const rank = !hasContent(row.input)
        ? 3
        : isAsStored
          ? 0
          : candidates.some(({ match }) => isCertain(match))
            ? 1
            : 2;
      return { row, at, rank };
    });
    return ranked.sort((a, b) => a.rank - b.rank || a.at - b.at);
  }

  enter(record: Existing, rows: T[], keys = unitKeysOf(record.dossier.subject)): void {
    const entry = { ...record, keys, rows, isNew: rows.length > 0, isChanged: rows.length > 0 };
    this.entries.set(entry.id, entry);
    for (const each of [keys, ...(record.formerUnits ?? []).map(unitKeysOf)]) this.index.add(each, entry);
    this.count(record.dossier.subject);
  }

  private count(subject: Subject): void {
    const code = townshipCode(subject);
    if (code) getOrCreate(this.villages, code, () => new Set<string>()).add(subject.censusCode);
  }

  /** The records, of any method, whose unit the row may be of. */
  unitsFor(row: T, keys: UnitKeys): Candidate<T>[] {
    return this.index.find(keys).flatMap((entry): Candidate<T> | [] => {
      if (row.answers?.others?.includes(entry.id)) return [];
      const match = matchOf(keys, entry.keys, row.method);
      const wasSo = (unit: Subject) => isCertain(matchOf(keys, unitKeysOf(unit), row.method));
      if (!isCertain(match) && entry.formerUnits?.some(wasSo))
        return { entry, match: match ?? 'namesake', isFormer: true };
      if (match && match !== 'newCode') return { entry, match };
      // A sheet that lists both under their own codes does not mean one for the other, unless their figures are one too.
      const isListed = entry.rows.some((each) => inOneSheet(each, row));
      const isCopy = () => hasContent(row.input) && isSame(entry.dossier.record.input, row.input);
      if (match) return isListed && !isCopy() ? [] : { entry, match };
      // A slip in a township's digits makes a township of one village.
      const isAlone = ({ townshipCode }: UnitKeys) => (this.villages.get(townshipCode)?.size ?? 0) < 2;
      const isSlip = !isListed && mayBeMistyped(keys, entry.keys) && (isAlone(keys) || isAlone(entry.keys) || isCopy());
      return isSlip ? { entry, match: 'newCode' as const } : [];
    });
  }

  private candidatesFor(row: T, keys: UnitKeys, units = this.unitsFor(row, keys)): Candidate<T>[] {
    const outlet = outletKey(row.outlet);
    return units.filter(
      ({
        entry: {
          dossier: { record },
        },
      }) => record.method === row.method && outletKey(record.outlet) === outlet,
    );
  }

  /** The row's record, the question that comes first, or nothing for a new record. */
  identify(row: T, keys: UnitKeys, units: Candidate<T>[]): Entry<T> | Question | undefined {
    const chosen = this.entries.get(row.answers?.record ?? '');
    if (chosen) return chosen;
    const ask = (kind: QuestionKind, among: readonly Candidate<T>[]) => ({
      kind,
      candidates: among.map(({ entry }) => entry),
    });
    const candidates = this.candidatesFor(row, keys, units);
    const certain = candidates.filter(({ match }) => isCertain(match));
    const hasItsFigures = ({ entry }: Candidate<T>) => hasContent(row.input) && saysSame(entry, row);
    const former = candidates.find((each) => each.isFormer && hasItsFigures(each));
    if (former && !certain.some(hasItsFigures)) return former.entry;
    const coded = certain.filter(({ match }) => match === 'byCode');
    const best = coded.length > 0 ? coded : certain;
    const [first, second] = best;
    const hasRival = ({ entry, match }: Candidate<T>) =>
      match === 'byName' &&
      entry.rows.length === 0 &&
      this.claims
        .get(entry)
        ?.some((other) => other.row !== row && !isCertain(matchOf(keys, unitKeysOf(other.row.subject), row.method)));
    if (first && !second && !hasRival(first)) return first.entry;

    // Of namesakes, it is the one that has its very figures.
    const alike = (first ? best : candidates).find(
      ({ entry, match }) =>
        (isCertain(match) || (match === 'namesake' && entry.keys.name === keys.name)) &&
        hasContent(row.input) === hasContent(entry.dossier.record.input) &&
        saysSame({ id: entry.id, dossier: entry.dossier }, row),
    );
    if (alike) return alike.entry;
    if (first) return ask('namesake', best);
    const kind = (['sharedCode', 'newCode', 'namesake'] as const).find((each) =>
      candidates.some(({ match }) => match === each),
    );
    if (kind) return ask(kind, candidates);

    // One of the two does not say which outlet it is of.
    const unnamed = units.filter(
      ({
        entry: {
          dossier: { record },
          rows,
        },
      }) =>
        record.method === row.method &&
        !(outletKey(record.outlet) && outletKey(row.outlet)) &&
        !rows.some((each) => inOneSheet(each, row)),
    );
    return unnamed.length > 0 && !row.answers?.isSeparate ? ask('outlet', unnamed) : undefined;
  }
}
