import { unionOfKeys, diffTexts } from '../../../engine/calc/differences-text';
import { groupBy } from '../../../engine/calc/group-by';
import type { Pack } from '../../../engine/calc/inputs/pack';
import { getIn, isRaw, getOwn, type Raw, setIn } from '../../../engine/calc/raw';
import { isSame } from '../../../engine/records/canonical';
import { type Difference, differencesOf } from '../../../engine/records/differences';
import { BLANK_SUBJECT, type RecordContext, type Roster } from '../../../engine/records/entities';
import type { Body, Kind } from '../../../engine/records/revision';
import { isBody } from '../../../files/backup/schemas';
import { blankProject } from '../../records/projects';
import type { Conflict } from './conflicts';

// A conflict, field by field.

export type Choice = 'shown' | 'rival';

/** Fields that are taken from one version together. */
export interface Piece {
  readonly paths: readonly (readonly string[])[];
  readonly differences: readonly Difference[];
  /** The only version that changed it, if there is one. */
  readonly changedBy?: Choice;
}

const NO_RECORD = { projectId: '', subjectId: '', outlet: '', method: '', input: {}, overrides: {} };

/** The lines that only one of two lists has, in pairs. */
function lineDifferences(label: string, before: readonly string[], after: readonly string[]): Difference[] {
  const only = (lines: readonly string[], others: ReadonlySet<string>) => lines.filter((line) => !others.has(line));
  const [gone, come] = [only(before, new Set(after)), only(after, new Set(before))];
  return [
    ...diffTexts('', `${label}总数`, String(before.length), String(after.length)),
    ...(gone.length > come.length ? gone : come).flatMap((_, at) =>
      diffTexts('', `只在一边的${label}`, gone[at] ?? '', come[at] ?? ''),
    ),
  ];
}

const rowsOf = ({ rows }: Pack) => rows.map((row) => row.filter(Boolean).join('，'));
const unitsOf = ({ units }: Roster) =>
  units.map((unit) =>
    [unit.name, unit.township, unit.region, unit.censusCode, unit.creditCode].filter(Boolean).join('，'),
  );

/** What differs between two bodies of a conflict's entity. */
export function bodyDifferences(
  { kind, about }: Pick<Conflict, 'kind' | 'about'>,
  before: unknown,
  after: unknown,
): Difference[] {
  const both = <K extends Kind>(wanted: K) =>
    kind === wanted && isBody(wanted, before) && isBody(wanted, after) ? ([before, after] as const) : undefined;
  const around: RecordContext = about?.dossier ?? {
    project: blankProject(),
    subject: BLANK_SUBJECT,
    record: NO_RECORD,
  };
  for (const part of ['project', 'subject', 'record'] as const) {
    const bodies = both(part);
    if (bodies) return differencesOf({ ...around, [part]: bodies[0] }, { ...around, [part]: bodies[1] });
  }
  const [packs, rosters, notes] = [both('pack'), both('roster'), both('note')];
  if (packs) {
    const [a, b] = packs;
    return [...diffTexts('', '来源', a.source, b.source), ...lineDifferences('行', rowsOf(a), rowsOf(b))];
  }
  if (rosters) {
    const [a, b] = rosters;
    return [...diffTexts('', '来源文件', a.source, b.source), ...lineDifferences('单位', unitsOf(a), unitsOf(b))];
  }
  if (!notes) return [];
  const [a, b] = notes;
  const state = (isSettled: boolean) => (isSettled ? '已处理' : '未处理');
  return [...diffTexts('', '批注', a.text, b.text), ...diffTexts('', '状态', state(a.isSettled), state(b.isSettled))];
}

/** A reported figure means nothing apart from its unit and the decision on it, nor readings apart from their medium. */
const BOUND = [
  ['input.reported', 'input.reportedUnits', 'input.review', 'input.reviewNotes'],
  ['hourly', 'input.medium'],
];

const withPaths = (body: Raw, from: unknown, paths: Piece['paths']): Raw =>
  paths.reduce((mixed, path) => setIn(mixed, path, getIn(from, path)), body);

/** Undefined if a version must be taken whole: a deletion, a finalised record, a pack, or two of unlike shape. */
export function piecesOf(conflict: Conflict): Piece[] | undefined {
  const { kind, base } = conflict;
  const [shown, rival]: unknown[] = [conflict.shown.body, conflict.rival.body];
  if (!isRaw(shown) || !isRaw(rival) || !['project', 'subject', 'record'].includes(kind)) return undefined;
  if (shown.final || rival.final || shown.method !== rival.method) return undefined;

  const paths = unionOfKeys(shown, rival)
    .filter((key) => !['projectId', 'originOverrides', 'joined'].includes(key))
    .flatMap((key) =>
      key === 'input' || key === 'overrides'
        ? unionOfKeys(getOwn(shown, key), getOwn(rival, key)).map((inner) => [key, inner])
        : [[key]],
    );
  const differ = (a: unknown, b: unknown, some: Piece['paths']) =>
    some.some((path) => !isSame(getIn(a, path), getIn(b, path)));
  const groups = groupBy(paths, (path) => BOUND.find((bound) => bound.includes(path.join('.'))) ?? path);
  const order = bodyDifferences(conflict, shown, rival).map(({ path }) => path);
  const placeOf = ({ differences }: Piece) => order.indexOf(differences[0]?.path ?? '');
  return [...groups.values()]
    .filter((group) => differ(shown, rival, group))
    .map((group): Piece => {
      const changedBy = !base
        ? undefined
        : !differ(base, rival, group)
          ? 'shown'
          : !differ(base, shown, group)
            ? 'rival'
            : undefined;
      return { paths: group, differences: bodyDifferences(conflict, shown, withPaths(shown, rival, group)), changedBy };
    })
    .sort((a, b) => placeOf(a) - placeOf(b));
}

/** The shown version, with some pieces of its rival. */
export function mixed({ kind, shown, rival }: Conflict, taken: readonly Piece[]): Body | undefined {
  const body = withPaths(
    { ...shown.body },
    rival.body,
    taken.flatMap(({ paths }) => paths),
  );
  return isBody(kind, body) ? body : undefined;
}
