import { groupBy } from '../../../engine/calc/group-by';
import { getOrCreate } from '../../../engine/calc/memoize';
import { hasContent } from '../../../engine/calc/raw';
import { isSameJson } from '../../../engine/records/canonical';
import type { RecordContext, QuestionKind, Subject } from '../../../engine/records/entities';
import { outletKey } from '../../../engine/records/outlets';
import { townshipCode } from '../../../engine/records/places';
import type { ExistingRecord, IncomingRow } from './incoming';
import {
  isCertain,
  LookalikeIndex,
  type SubjectMatch,
  matchIncomingSubjects,
  mayBeMistyped,
  type SubjectKeys,
  toSubjectKeys,
} from './match';
import type { ImportQuestion } from './questions';
import { hasSameInput } from './update';

/** A record's state after the rows planned so far. */
export interface MatcherEntry<T> extends ExistingRecord {
  context: RecordContext;
  keys: SubjectKeys;
  /** The rows that have gone into it. */
  readonly rows: T[];
  readonly isNew: boolean;
  isChanged: boolean;
}

export interface Candidate<T> {
  readonly entry: MatcherEntry<T>;
  readonly match: SubjectMatch;
  /** Set if the row certainly matches the subject only as it was before a correction. */
  readonly isFormer?: boolean;
}

export const inOneSheet = ({ source: a }: IncomingRow, { source: b }: IncomingRow): boolean =>
  a.file === b.file && a.sheet === b.sheet;

/** Finds the record that each row of an import is meant for, among the stored ones and those of the earlier rows. */
export class RecordMatcher<T extends IncomingRow> {
  readonly index = new LookalikeIndex<MatcherEntry<T>>();
  readonly entries = new Map<string, MatcherEntry<T>>();
  /** The census codes of the villages in the project and the rows, by township code. */
  private readonly villages = new Map<string, Set<string>>();
  /** The rows that, each taken alone, certainly match a stored record. */
  private claims: ReadonlyMap<MatcherEntry<T>, readonly { readonly row: T }[]> = new Map();

  /** The surest rows go first, so that no other takes their records, and those without input last. */
  inOrder(rows: readonly T[]): { readonly row: T; readonly index: number }[] {
    for (const { subject } of rows) this.countVillage(subject);
    const found = rows.map((row) => (this.entries.size > 0 ? this.candidatesFor(row, toSubjectKeys(row.subject)) : []));
    const claims = rows.flatMap((row, index) =>
      (found[index] ?? []).flatMap(({ entry, match }) => (isCertain(match) ? { entry, row } : [])),
    );
    this.claims = groupBy(claims, ({ entry }) => entry);
    const wanted = groupBy(found.flat(), ({ entry }) => entry);
    const isContested = (entry: MatcherEntry<T>) => (wanted.get(entry)?.length ?? 0) > 1;
    const rank = (row: T, candidates: readonly Candidate<T>[] = []) => {
      const isAsStored = candidates.some(({ entry }) => isContested(entry) && hasSameInput(entry, row));
      if (!hasContent(row.input)) return 3;
      if (isAsStored) return 0;
      return candidates.some(({ match }) => isCertain(match)) ? 1 : 2;
    };
    const ranked = rows.map((row, index) => ({ row, index, rank: rank(row, found[index]) }));
    return ranked.sort((a, b) => a.rank - b.rank || a.index - b.index);
  }

  add(record: ExistingRecord, rows: T[], keys = toSubjectKeys(record.context.subject)): void {
    const entry = { ...record, keys, rows, isNew: rows.length > 0, isChanged: rows.length > 0 };
    this.entries.set(entry.id, entry);
    for (const each of [keys, ...(record.formerSubjects ?? []).map(toSubjectKeys)]) this.index.add(each, entry);
    this.countVillage(record.context.subject);
  }

  private countVillage(subject: Subject): void {
    const code = townshipCode(subject);
    if (code) getOrCreate(this.villages, code, () => new Set<string>()).add(subject.censusCode);
  }

  /** The records, of any method, whose subject may be the row's. */
  subjectMatches(row: T, keys: SubjectKeys): Candidate<T>[] {
    return this.index.find(keys).flatMap((entry): Candidate<T> | [] => {
      if (row.answers?.others?.includes(entry.id)) return [];
      const match = matchIncomingSubjects(keys, entry.keys, row.method);
      const matchesFormer = (subject: Subject) =>
        isCertain(matchIncomingSubjects(keys, toSubjectKeys(subject), row.method));
      if (!isCertain(match) && entry.formerSubjects?.some(matchesFormer))
        return { entry, match: match ?? 'namesake', isFormer: true };
      if (match && match !== 'newCode') return { entry, match };
      // A sheet that lists both under their own codes means two subjects, unless their figures are equal too.
      const isListed = entry.rows.some((each) => inOneSheet(each, row));
      const isCopy = () => hasContent(row.input) && isSameJson(entry.context.record.input, row.input);
      if (match) return isListed && !isCopy() ? [] : { entry, match };
      // A typo in a township's digits makes a township of one village.
      const isAlone = ({ townshipCode }: SubjectKeys) => (this.villages.get(townshipCode)?.size ?? 0) < 2;
      const isTypo = !isListed && mayBeMistyped(keys, entry.keys) && (isAlone(keys) || isAlone(entry.keys) || isCopy());
      return isTypo ? { entry, match: 'newCode' as const } : [];
    });
  }

  private candidatesFor(row: T, keys: SubjectKeys, matches = this.subjectMatches(row, keys)): Candidate<T>[] {
    const outlet = outletKey(row.outlet);
    return matches.filter(({ entry }) => {
      const { record } = entry.context;
      return record.method === row.method && outletKey(record.outlet) === outlet;
    });
  }

  /** The row's record, or the question to ask first, or undefined for a new record. */
  identify(row: T, keys: SubjectKeys, matches: Candidate<T>[]): MatcherEntry<T> | ImportQuestion | undefined {
    const chosen = this.entries.get(row.answers?.record ?? '');
    if (chosen) return chosen;
    const ask = (kind: QuestionKind, among: readonly Candidate<T>[]) => ({
      kind,
      candidates: among.map(({ entry }) => entry),
    });
    const candidates = this.candidatesFor(row, keys, matches);
    const certain = candidates.filter(({ match }) => isCertain(match));
    const hasItsFigures = ({ entry }: Candidate<T>) => hasContent(row.input) && hasSameInput(entry, row);
    const former = candidates.find((each) => each.isFormer && hasItsFigures(each));
    if (former && !certain.some(hasItsFigures)) return former.entry;
    const coded = certain.filter(({ match }) => match === 'byCode');
    const best = coded.length > 0 ? coded : certain;
    const [first, second] = best;
    const isOtherSubject = ({ row: other }: { row: T }) =>
      other !== row && !isCertain(matchIncomingSubjects(keys, toSubjectKeys(other.subject), row.method));
    const hasRival = ({ entry, match }: Candidate<T>) =>
      match === 'byName' && entry.rows.length === 0 && this.claims.get(entry)?.some(isOtherSubject);
    if (first && !second && !hasRival(first)) return first.entry;

    // Among namesakes, choose the one with the same figures.
    const alike = (first ? best : candidates).find(
      ({ entry, match }) =>
        (isCertain(match) || (match === 'namesake' && entry.keys.name === keys.name)) &&
        hasContent(row.input) === hasContent(entry.context.record.input) &&
        hasSameInput({ id: entry.id, context: entry.context }, row),
    );
    if (alike) return alike.entry;
    if (first) return ask('namesake', best);
    const kind = (['sharedCode', 'newCode', 'namesake'] as const).find((each) =>
      candidates.some(({ match }) => match === each),
    );
    if (kind) return ask(kind, candidates);

    // Either the row or the record names no outlet.
    const unnamed = matches.filter(({ entry }) => {
      const { method, outlet } = entry.context.record;
      const areBothNamed = outletKey(outlet) && outletKey(row.outlet);
      return method === row.method && !areBothNamed && !entry.rows.some((each) => inOneSheet(each, row));
    });
    return unnamed.length > 0 && !row.answers?.isSeparate ? ask('outlet', unnamed) : undefined;
  }
}
