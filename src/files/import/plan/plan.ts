import { getOrCreate } from '../../../engine/calc/memoize';
import { hasContent } from '../../../engine/calc/raw';
import { isAreaRecord } from '../../../engine/records/area-subject';
import { isSameJson } from '../../../engine/records/canonical';
import type { RecordContext, Waiting } from '../../../engine/records/entities';
import { withBareHerdsFilled } from '../../../engine/records/herds';
import { startingToDraw } from '../../../engine/records/links';
import { outletKey } from '../../../engine/records/outlets';
import { findCanonicalRegion } from '../../../engine/records/places';
import type { ExistingRecord, RowOutcome, ImportTarget, IncomingRow, PlannedRow } from './incoming';
import { inOneTownship, isCertain, LookalikeIndex, type SubjectKeys, toSubjectKeys } from './match';
import { expectedArea, isOfOtherYear, movedTo, type ImportQuestion, questionText, rowKeyOf } from './questions';
import { type Candidate, type MatcherEntry, inOneSheet, RecordMatcher } from './record-matcher';
import { isInputChange, hasSameInput, updatedSubject, applyRow, withInput, withPacks } from './update';

// Plans what imported rows would do to a project, before anything is stored. A row goes into a record only if its
// subject, year and county are certain. Any other waits, as a record of its own that counts in no total.

function planned<T>({ id, context }: ExistingRecord, row: T, outcome: RowOutcome): PlannedRow<T> {
  return { id, context, row, outcome, differences: [] };
}

function withJoined(context: RecordContext, others: readonly ExistingRecord[]): RecordContext {
  if (others.length === 0) return context;
  const joined = [...new Set([...(context.record.joined ?? []), ...others.map(({ id }) => id)])].sort();
  return { ...context, record: { ...context.record, joined } };
}

class Planner<T extends IncomingRow> {
  private readonly matcher = new RecordMatcher<T>();
  /** The waiting records, which no row is ever matched to. */
  private readonly waiting = new LookalikeIndex<ExistingRecord>();
  private readonly settled = new Set<string>();
  private readonly decided: Set<string>;
  private readonly importIds = new Map<string, string>();

  constructor(private readonly target: ImportTarget) {
    this.decided = new Set(target.decided);
    for (const each of target.existing) {
      const { subject, record } = each.context;
      if (record.waiting) this.waiting.add(toSubjectKeys(subject), each);
      else this.matcher.add(each, []);
      if (record.source?.decided) this.decided.add(record.source.decided);
    }
  }

  plan(rows: readonly T[]): PlannedRow<T>[] {
    const results: PlannedRow<T>[][] = [];
    for (const { row, index } of this.matcher.inOrder(rows)) results[index] = this.planRow(row);
    // Several rows may have gone into one record.
    return results.flat().map((each) => {
      const entry = (each.outcome === 'new' || each.outcome === 'changed') && this.matcher.entries.get(each.id);
      return entry ? { ...each, context: withBareHerdsFilled(entry.context, this.target.packs) } : each;
    });
  }

  private planRow(given: T): PlannedRow<T>[] {
    const { project } = this.target;
    if (given.waitingRecord && given.answers?.isDiscarded) return this.settle([given.waitingRecord], given);
    const area = expectedArea(given, project);
    const row =
      area && given.answers?.county === 'expected' ? { ...given, subject: movedTo(given.subject, area) } : given;
    const keys = toSubjectKeys(row.subject);
    const lookalikes = row.waitingRecord ? [] : this.waiting.find(keys).filter(({ id }) => !this.settled.has(id));
    const key = lookalikes.length > 0 && rowKeyOf(given);
    const twin = lookalikes.find(({ context }) => context.record.waiting?.key === key);
    if (twin) return [planned(twin, row, 'stillWaiting')];

    const matches = this.matcher.subjectMatches(row, keys);
    const found = this.matcher.identify(row, keys, matches);
    const entry = found && 'keys' in found ? found : undefined;
    const question = found && 'kind' in found ? found : undefined;
    const candidates = entry ? [entry] : (question?.candidates ?? []);
    if (isOfOtherYear(row, project)) return this.wait(given, row, { kind: 'year', candidates });
    if (row.rowContext?.doubt && !row.answers?.isReadRightly)
      return this.wait(given, row, { kind: 'column', candidates });
    // The subject has been corrected since, and the table has not.
    if (entry && !row.waitingRecord && !row.answers && matches.some((each) => each.entry === entry && each.isFormer))
      return this.update(given, { ...row, subject: entry.context.subject }, entry, []);
    const isKnownThere = entry && !entry.rows.length && entry.keys.place === keys.place;
    if (area && !row.answers?.county && !isKnownThere) return this.wait(given, row, { kind: 'county', candidates });
    if (question) return this.wait(given, row, question);

    // An earlier decision does not cover a record that was added since.
    const askedAbout = row.waitingRecord?.context.record.waiting?.candidates;
    const isUnseen = entry && row.waitingRecord && !row.answers?.record && !askedAbout?.includes(entry.id);
    if (isUnseen && !hasSameInput(entry, row)) return this.wait(given, row, { kind: 'namesake', candidates });

    // A corrected table ends the waiting of a row with the same input. An old table does not answer a question about a
    // new code or name.
    const isAboutDetails = ({ kind, candidates: asked }: Waiting) =>
      (kind === 'newCode' || kind === 'sharedCode') && asked.includes(entry?.id ?? '');
    const ended = row.waitingRecord
      ? [row.waitingRecord]
      : lookalikes.filter(
          ({ context: { subject, record } }) =>
            hasContent(row.input) &&
            !(record.waiting && isAboutDetails(record.waiting)) &&
            record.method === row.method &&
            outletKey(record.outlet) === outletKey(row.outlet) &&
            toSubjectKeys(subject).plainName === keys.plainName &&
            inOneTownship(toSubjectKeys(subject), keys) !== false &&
            isSameJson(record.input, row.input),
        );
    return entry ? this.update(given, row, entry, ended) : this.add(given, row, keys, matches, ended);
  }

  private settle(records: readonly ExistingRecord[], row: T): PlannedRow<T>[] {
    for (const { id } of records) this.settled.add(id);
    return records.map((each) => planned(each, row, 'settled'));
  }

  private add(given: T, row: T, keys: SubjectKeys, matches: Candidate<T>[], ended: readonly ExistingRecord[]) {
    const { projectId, project, newId } = this.target;
    const { method, outlet, answers, waitingRecord } = row;
    // An update must not change how a stored record gets its figures, so only a new one starts to draw.
    const input = startingToDraw(row);
    // Another outlet or method of a subject is one more record of it, unless that would hide an error in the row.
    // An area's records share no subject, so that each has its own sheet and may change its region alone.
    const [existing, ...more] = matches.flatMap(({ entry, match }) => (isCertain(match) ? entry.context : []));
    const joins =
      existing &&
      !isAreaRecord(row) &&
      more.every(({ record }) => record.subjectId === existing.record.subjectId) &&
      updatedSubject(existing.subject, row.subject).region === existing.subject.region &&
      findCanonicalRegion(row.subject.region) &&
      !Object.keys(row.rowContext?.unreadable ?? {}).some((path) => path.startsWith('@subject'));
    const distinctFrom = (answers?.others ?? []).flatMap(
      (id) => this.matcher.entries.get(id)?.context.record.subjectId ?? [],
    );
    const subject = joins ? existing.subject : { ...row.subject, ...(distinctFrom.length > 0 && { distinctFrom }) };
    const subjectId = (joins ? existing : waitingRecord?.context)?.record.subjectId ?? newId();
    const importId = getOrCreate(this.importIds, row.source.file, () => newId());
    const source = { ...row.source, ...(answers ? { decided: rowKeyOf(given) } : { importId }) };
    const { waiting: _waiting, ...kept } = waitingRecord?.context.record ?? { overrides: {}, waiting: undefined };
    const others = waitingRecord ? [] : ended;
    const record = { ...kept, projectId, subjectId, outlet, method, input, source };
    const added = { id: waitingRecord?.id ?? newId(), context: withJoined({ project, subject, record }, others) };
    this.matcher.add(added, [row], joins ? undefined : keys);
    return [planned(added, row, 'new'), ...this.settle(others, row)];
  }

  private update(given: T, row: T, entry: MatcherEntry<T>, ended: readonly ExistingRecord[]): PlannedRow<T>[] {
    const { id, context: before, rows } = entry;
    const candidates = [entry];
    // Rows of one sheet must agree. Those of two may each give a part.
    const contradictsRow = (other: T) => {
      const { differences } = applyRow({ id, context: asGiven(before, other) }, row);
      return differences.filter(isInputChange).some((each) => each.before !== '' || inOneSheet(other, row));
    };
    const rival = row.answers?.record || !hasContent(row.input) ? undefined : rows.find(contradictsRow);
    if (rival) return this.wait(given, row, { kind: 'disagreement', candidates, rival }, entry.isChanged);

    const { context, differences, pending, unread, corrected } = withPacks(applyRow(entry, row), this.target.packs);
    const isLocked = before.record.final !== undefined || before.isInConflict;
    const changesFigures = differences.some(isInputChange);
    if (isLocked && changesFigures && !row.waitingRecord) return this.wait(given, row, { kind: 'locked', candidates });
    if (isLocked && (differences.length > 0 || row.waitingRecord))
      return [{ ...planned(entry, row, 'locked'), differences }];
    if (pending === 'items' || pending === 'outdated') return this.wait(given, row, { kind: pending, candidates });

    const asked = pending && !isLocked ? this.wait(given, row, { kind: pending, candidates }) : undefined;
    const joined = asked || isLocked ? [] : ended;
    const twin = rows[0];
    rows.push(row);
    const isChanged = differences.length > 0 || joined.length > 0;
    if (isChanged) {
      const source =
        row.answers && !asked
          ? { ...(context.record.source ?? row.source), decided: rowKeyOf(given) }
          : context.record.source;
      entry.context = withJoined({ ...context, record: { ...context.record, ...(source && { source }) } }, joined);
      entry.isChanged = true;
      this.matcher.index.add((entry.keys = toSubjectKeys(context.subject)), entry);
    }
    const outcome = isChanged ? (entry.isNew ? 'merged' : 'changed') : twin ? 'repeated' : 'same';
    return [
      { ...planned(entry, row, outcome), differences, twin, unread, corrected },
      ...(asked ?? this.settle(joined, row)),
    ];
  }

  /** `isAskedAnew` is set if an earlier decision on the row was made about other figures. */
  private wait(given: T, row: T, question: ImportQuestion, isAskedAnew = false): PlannedRow<T>[] {
    const { projectId, project, newId } = this.target;
    const { method, subject, outlet, input, source, rowContext, answers, waitingRecord } = row;
    const { kind, candidates, rival } = question;
    const key = rowKeyOf(given);
    const area = expectedArea(row, project);
    const waiting: Waiting = {
      reason: questionText(question, row, project),
      candidates: candidates.map(({ id }) => id),
      regions: area ? [area] : [],
      kind,
      key,
      ...(rival && { rivalKey: rowKeyOf(rival) }),
      ...(rowContext && { context: rowContext }),
      ...(answers && { answers }),
    };
    const own = waitingRecord?.context.record ?? { projectId, subjectId: newId(), overrides: {} };
    const record = {
      id: waitingRecord?.id ?? newId(),
      context: { project, subject, record: { ...own, outlet, method, input, source, waiting } },
    };
    if (!waitingRecord && !isAskedAnew && this.decided.has(key)) return [planned(record, row, 'decided')];
    if (answers?.isDiscarded) return this.settle([record], row);
    this.waiting.add(toSubjectKeys(subject), record);
    return [planned(record, row, 'waiting')];
  }
}

/** A record as if one row were its whole input. */
function asGiven(context: RecordContext, { input, source }: IncomingRow): RecordContext {
  return withInput({ ...context, record: { ...context.record, source } }, input);
}

export const planImport = <T extends IncomingRow>(rows: readonly T[], target: ImportTarget): PlannedRow<T>[] =>
  new Planner<T>(target).plan(rows);
