import type { EmissionRow } from '../calc/emission-row';
import type { Path } from '../calc/finding';
import { groupBy } from '../calc/group-by';
import { getIn, isList, isRaw, type Raw, setIn, textOf } from '../calc/raw';
import type { Medium } from '../calc/substance';
import { outletPathsIn } from '../methods';
import { MEASURED_AT, STAGES } from '../methods/definition/keys';
import type { SourceRecord } from '../records/entities';
import { outletKey } from '../records/outlets';

// What the user has said about monitored outlets that a row's own fields cannot hold. It is stored in `measuredAt`:
// under `废气DA001` for a whole stage or balance, and under `废气DA001 <outlet> <substance> <amount>` for a row.
// A row is named by its content, so an answer never passes to another row when one is deleted.

/** Whether the whole of a discharge goes through a monitored outlet. */
export interface OutletAnswer {
  /** From `pointId`. */
  readonly point: string;
  readonly isThrough: boolean;
  readonly path: Path;
  /** The stage or the row that it is about. Empty for a whole record. */
  readonly title: string;
}

const outletId = (outlet: string): string => outletKey(outlet).toUpperCase();

/** Identifies a monitored outlet within its subject. */
export const pointId = (medium: Medium, outlet: string): string => medium + outletId(outlet);

type RowIdentity = Pick<EmissionRow, 'outlet' | 'substance' | 'amountName'>;

export const answerKey = (point: string, row?: RowIdentity): string =>
  row ? [point, outletId(row.outlet) || '-', row.substance.label, row.amountName].join(' ') : point;

/** The answers stored at `path` that apply to a row, or without one to the whole stage or record. */
export function answersFor(input: Raw, path: Path, stage: string, row?: EmissionRow): OutletAnswer[] {
  const stored = getIn(input, path);
  if (!isRaw(stored)) return [];
  const ownPoint = row?.outlet && pointId(row.substance.medium ?? '废气', row.outlet);
  return Object.entries(stored).flatMap(([key, isThrough]) => {
    const [point = ''] = key.split(' ');
    if (typeof isThrough !== 'boolean' || (point === ownPoint && !isThrough)) return [];
    const answer = { point, isThrough, path: [...path, key] };
    if (row && key === answerKey(point, row)) return { ...answer, title: `${stage}的${row.substance.label}` };
    // A row that names its outlet keeps only its stage's yes for that outlet.
    const isOverruled = row && (answerKey(point, row) in stored || (ownPoint && point !== ownPoint));
    return key === point && !isOverruled ? { ...answer, title: stage } : [];
  });
}

function renameInAnswers(answers: Raw, from: string, to: string): Raw {
  const ids = new Map(['废水', '废气', ''].map((medium) => [medium + outletId(from), medium + outletId(to)]));
  const rename = (key: string) => key.split(' ').map((word, index) => (index < 2 && ids.get(word)) || word);
  const groups = groupBy(Object.entries(answers), ([key]) => rename(key).join(' '));
  // If two outlets become one and their answers differ, the user is asked again.
  return Object.fromEntries(
    [...groups].flatMap(([key, same]) =>
      new Set(same.map(([, value]) => value)).size > 1 ? [] : [[key, same[0]?.[1]]],
    ),
  );
}

/** A record with an outlet renamed in its heading, its rows and its answers. */
export function withOutletRenamed(record: SourceRecord, from: string, to: string): SourceRecord {
  const isRenamed = (outlet: unknown) => outletKey(textOf(outlet)) === outletKey(from);
  let { input } = record;
  for (const path of outletPathsIn(input)) if (isRenamed(getIn(input, path))) input = setIn(input, path, to);
  const stages = isList(input[STAGES]) ? input[STAGES] : [];
  for (const path of [[MEASURED_AT], ...stages.map((_, index) => [STAGES, index, MEASURED_AT])]) {
    const answers = getIn(input, path);
    if (isRaw(answers)) input = setIn(input, path, renameInAnswers(answers, from, to));
  }
  return { ...record, outlet: isRenamed(record.outlet) ? to : record.outlet, input };
}
