import { getOrCreate } from '../../../engine/calc/memoize';
import { hasContent } from '../../../engine/calc/raw';
import { isSame } from '../../../engine/records/canonical';
import type { RecordContext, Waiting } from '../../../engine/records/entities';
import { outletKey } from '../../../engine/records/outlets';
import { regionOf } from '../../../engine/records/places';
import type { Existing, Fate, ImportTarget, Incoming, Planned } from './incoming';
import { inOneTownship, isCertain, LookalikeIndex, type UnitKeys, unitKeysOf } from './match';
import { expectedArea, isOfOtherYear, movedTo, type Question, reasonOf, rowKeyOf } from './questions';
import { type Candidate, type Entry, inOneSheet, RecordMatcher } from './record-matcher';
import { saysSame, updatedSubject, updateOf, withInput } from './update';

// What the rows of some tables would do to a project, decided before anything is stored. A row goes into a record
// only if its unit, its year and its county are certain. Any other waits, as a record of its own that counts nowhere.

const planned = <T>({ id, dossier }: Existing, row: T, fate: Fate): Planned<T> => ({
  id,
  dossier,
  row,
  fate,
  differences: [],
});

const withJoined = (dossier: RecordContext, ids: readonly string[]): RecordContext =>
  ids.length === 0
    ? dossier
    : {
        ...dossier,
        record: { ...dossier.record, joined: [...new Set([...(dossier.record.joined ?? []), ...ids])].sort() },
      };

class Planner<T extends Incoming> {
  private readonly matcher = new RecordMatcher<T>();
  /** The waiting records, which no row is ever matched to. */
  private readonly waiting = new LookalikeIndex<Existing>();
  private readonly settled = new Set<string>();
  private readonly decided: Set<string>;
  private readonly importIds = new Map<string, string>();

  constructor(private readonly target: ImportTarget) {
    this.decided = new Set(target.decided);
    for (const each of target.existing) {
      const { subject, record } = each.dossier;
      if (record.waiting) this.waiting.add(unitKeysOf(subject), each);
      else this.matcher.enter(each, []);
      if (record.source?.decided) this.decided.add(record.source.decided);
    }
  }

  plan(rows: readonly T[]): Planned<T>[] {
    const results: Planned<T>[][] = [];
    for (const { row, at } of this.matcher.inOrder(rows)) results[at] = this.planRow(row);
    // Several rows may have gone into one record.
    return results
      .flat()
      .map((each) =>
        each.fate === 'new' || each.fate === 'changed'
          ? { ...each, dossier: this.matcher.entries.get(each.id)?.dossier ?? each.dossier }
          : each,
      );
  }

  private planRow(given: T): Planned<T>[] {
    const { project } = this.target;
    if (given.held && given.answers?.isDiscarded) return this.end([given.held], given);
    const area = expectedArea(given, project);
    const row =
      area && given.answers?.county === 'expected' ? { ...given, subject: movedTo(given.subject, area) } : given;
    const keys = unitKeysOf(row.subject);
    const lookalikes = row.held ? [] : this.waiting.find(keys).filter(({ id }) => !this.settled.has(id));
    const key = lookalikes.length > 0 && rowKeyOf(given);
    const twin = lookalikes.find(({ dossier }) => dossier.record.waiting?.key === key);
    if (twin) return [planned(twin, row, 'stillWaiting')];

    const units = this.matcher.unitsFor(row, keys);
    const found = this.matcher.identify(row, keys, units);
    const entry = found && 'keys' in found ? found : undefined;
    const question = found && 'kind' in found ? found : undefined;
    const candidates = entry ? [entry] : (question?.candidates ?? []);
    if (isOfOtherYear(row, project)) return this.hold(given, row, { kind: 'year', candidates });
    if (row.context?.doubt && !row.answers?.isReadRightly) return this.hold(given, row, { kind: 'column', candidates });
    // The unit has been corrected since, and the table has not.
    if (entry && !row.held && !row.answers && units.some((each) => each.entry === entry && each.isFormer))
      return this.update(given, { ...row, subject: entry.dossier.subject }, entry, []);
    const isKnownThere = entry && !entry.rows.length && entry.keys.place === keys.place;
    if (area && !row.answers?.county && !isKnownThere) return this.hold(given, row, { kind: 'county', candidates });
    if (question) return this.hold(given, row, question);

    // A decision was not about a record that has come since.
    const isUnseen =
      entry && row.held && !row.answers?.record && !row.held.dossier.record.waiting?.candidates.includes(entry.id);
    if (isUnseen && !saysSame(entry, row)) return this.hold(given, row, { kind: 'namesake', candidates });

    // The mended table brings what a waiting row held, this time beyond doubt. An old table says nothing of
    // a new code or name.
    const isAboutDetails = ({ kind, candidates: asked }: Waiting) =>
      (kind === 'newCode' || kind === 'sharedCode') && asked.includes(entry?.id ?? '');
    const ended = row.held
      ? [row.held]
      : lookalikes.filter(
          ({ dossier: { subject, record } }) =>
            hasContent(row.input) &&
            !(record.waiting && isAboutDetails(record.waiting)) &&
            record.method === row.method &&
            outletKey(record.outlet) === outletKey(row.outlet) &&
            unitKeysOf(subject).plainName === keys.plainName &&
            inOneTownship(unitKeysOf(subject), keys) !== false &&
            isSame(record.input, row.input),
        );
    return entry ? this.update(given, row, entry, ended) : this.add(given, row, keys, units, ended);
  }

  private end(records: readonly Existing[], row: T): Planned<T>[] {
    for (const { id } of records) this.settled.add(id);
    return records.map((each) => planned(each, row, 'settled'));
  }

  private add(
    given: T,
    row: T,
    keys: UnitKeys,
    units: readonly Candidate<T>[],
    ended: readonly Existing[],
  ): Planned<T>[] {
    const { projectId, project, newId } = this.target;
    const { method, outlet, input, answers, held } = row;
    // Another outlet or method of a unit is one more record of it, unless a fault of the row's would be lost there.
    const [unit, ...more] = units.flatMap(({ entry, match }) => (isCertain(match) ? entry.dossier : []));
    const joins =
      unit &&
      more.every(({ record }) => record.subjectId === unit.record.subjectId) &&
      updatedSubject(unit.subject, row.subject).region === unit.subject.region &&
      regionOf(row.subject.region) &&
      !Object.keys(row.context?.unreadable ?? {}).some((path) => path.startsWith('@subject'));
    const distinctFrom = (answers?.others ?? []).flatMap(
      (id) => this.matcher.entries.get(id)?.dossier.record.subjectId ?? [],
    );
    const subject = joins ? unit.subject : { ...row.subject, ...(distinctFrom.length > 0 && { distinctFrom }) };
    const subjectId = (joins ? unit : held?.dossier)?.record.subjectId ?? newId();
    const importId = getOrCreate(this.importIds, row.source.file, () => newId());
    const source = { ...row.source, ...(answers ? { decided: rowKeyOf(given) } : { importId }) };
    const { waiting: _waiting, ...kept } = held?.dossier.record ?? { overrides: {}, waiting: undefined };
    const others = held ? [] : ended;
    const record = { ...kept, projectId, subjectId, outlet, method, input, source };
    const added = {
      id: held?.id ?? newId(),
      dossier: withJoined(
        { project, subject, record },
        others.map(({ id }) => id),
      ),
    };
    this.matcher.enter(added, [row], joins ? undefined : keys);
    return [planned(added, row, 'new'), ...this.end(others, row)];
  }

  private update(given: T, row: T, entry: Entry<T>, ended: readonly Existing[]): Planned<T>[] {
    const { id, dossier: before, rows } = entry;
    const candidates = [entry];
    // Rows of one sheet must agree. Those of two may each give a part.
    const rival =
      row.answers?.record || !hasContent(row.input)
        ? undefined
        : rows.find((other) => {
            const { differences } = updateOf({ id, dossier: asGiven(before, other) }, row);
            const changes = differences.filter(({ path }) => !path.startsWith('@'));
            return changes.some((each) => each.before !== '' || inOneSheet(other, row));
          });
    if (rival) return this.hold(given, row, { kind: 'disagreement', candidates, rival }, entry.isChanged);

    const { dossier, differences, heldBack, unread, corrected } = updateOf(entry, row);
    const isLocked = before.record.final !== undefined || before.isInConflict;
    const changesFigures = differences.some(({ path }) => !path.startsWith('@'));
    if (isLocked && changesFigures && !row.held) return this.hold(given, row, { kind: 'locked', candidates });
    if (isLocked && (differences.length > 0 || row.held)) return [{ ...planned(entry, row, 'locked'), differences }];
    if (heldBack === 'items' || heldBack === 'outdated') return this.hold(given, row, { kind: heldBack, candidates });

    const asked = heldBack && !isLocked ? this.hold(given, row, { kind: heldBack, candidates }) : undefined;
    const joined = asked || isLocked ? [] : ended;
    const twin = rows[0];
    rows.push(row);
    const isChanged = differences.length > 0 || joined.length > 0;
    if (isChanged) {
      const source =
        row.answers && !asked
          ? { ...(dossier.record.source ?? row.source), decided: rowKeyOf(given) }
          : dossier.record.source;
      entry.dossier = withJoined(
        { ...dossier, record: { ...dossier.record, ...(source && { source }) } },
        joined.map((each) => each.id),
      );
      entry.isChanged = true;
      this.matcher.index.add((entry.keys = unitKeysOf(dossier.subject)), entry);
    }
    const fate = isChanged ? (entry.isNew ? 'merged' : 'changed') : twin ? 'repeated' : 'same';
    return [
      { ...planned(entry, row, fate), differences, twin, unread, corrected },
      ...(asked ?? this.end(joined, row)),
    ];
  }

  /** `isAskedAnew` is set if an earlier decision on the row was made about other figures. */
  private hold(given: T, row: T, question: Question, isAskedAnew = false): Planned<T>[] {
    const { projectId, project, newId } = this.target;
    const { method, subject, outlet, input, source, context, answers, held } = row;
    const { kind, candidates, rival } = question;
    const key = rowKeyOf(given);
    const area = expectedArea(row, project);
    const waiting: Waiting = {
      reason: reasonOf(question, row, project),
      candidates: candidates.map(({ id }) => id),
      regions: area ? [area] : [],
      kind,
      key,
      ...(rival && { rivalKey: rowKeyOf(rival) }),
      ...(context && { context }),
      ...(answers && { answers }),
    };
    const own = held?.dossier.record ?? { projectId, subjectId: newId(), overrides: {} };
    const record = {
      id: held?.id ?? newId(),
      dossier: { project, subject, record: { ...own, outlet, method, input, source, waiting } },
    };
    if (!held && !isAskedAnew && this.decided.has(key)) return [planned(record, row, 'decided')];
    if (answers?.isDiscarded) return this.end([record], row);
    this.waiting.add(unitKeysOf(subject), record);
    return [planned(record, row, 'waiting')];
  }
}

/** A record as if one row were all that it held. */
function asGiven(dossier: RecordContext, { input, source }: Incoming): RecordContext {
  return withInput({ ...dossier, record: { ...dossier.record, source } }, input);
}

export const planImport = <T extends Incoming>(rows: readonly T[], target: ImportTarget): Planned<T>[] =>
  new Planner<T>(target).plan(rows);
