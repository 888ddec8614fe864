import { hashOf } from '../../../engine/calc/hash';
import { canonicalJson } from '../../../engine/records/canonical';
import type { OriginOverrides, Overrides, Project } from '../../../engine/records/entities';
import { originOverridesFor, sharedOverridesOf } from '../../../engine/records/origin-overrides';
import { isSameYear } from '../../../engine/records/project-year';
import type { Revision, Route, SettingsChoice } from '../../db/database';
import { made, type Sides } from './keepers';
import { isUntouched } from './receivers';
import type { Entity, Side } from './side';

// A project's year and overrides decide its records' figures. A merge changes none of those unasked.

type SourceRecord = Entity<'record'>;

/** The project-wide overrides that a record is worked out with on one side. */
export const sharedOn = (side: Side, { body, projectId }: SourceRecord): Overrides =>
  sharedOverridesOf({ project: side.get('project', projectId)?.body ?? { overrides: {} }, record: body });

/** Changes when the sender changes what her records are worked out with. */
export function settingsMarkOf(file: Side, project: Entity<'project'>): string {
  const kept = file
    .liveRecordsOf(project.id)
    .flatMap(({ body }) => (body.originOverrides ? canonicalJson(body.originOverrides) : []));
  return hashOf([project.heads, [...new Set(kept)].sort()]).slice(0, 16);
}

export interface SettingsDifference {
  readonly label: string;
  readonly here: string;
  readonly file: string;
}

export interface SettingsPlan {
  readonly differences: readonly SettingsDifference[];
  /** Set if records that are here already would get other figures by the file's settings: how many may. */
  readonly atStake?: number;
  /** Undefined if the user must choose, and has not. */
  readonly choice?: SettingsChoice;
  /** The receiver's new version, if it is to differ from what the union of the logs gives. */
  readonly revision?: Revision;
}

function overrideDifferences(ours: Overrides, theirs: Overrides): SettingsDifference[] {
  return Object.keys(originOverridesFor(theirs, ours) ?? {}).map((id) => {
    const [here = '', file = ''] = [ours[id], theirs[id]].map((each) =>
      each ? `${each.value} ${each.unit}（${each.reason}）` : '手册值',
    );
    return { label: (ours[id] ?? theirs[id])?.title ?? id, here, file };
  });
}

function projectDifferences(ours: Project, theirs: Project): SettingsDifference[] {
  const years = isSameYear(ours, theirs) ? [] : [{ label: '核算年度', here: ours.year, file: theirs.year }];
  return [...years, ...overrideDifferences(ours.overrides, theirs.overrides)];
}

interface Transfer {
  readonly source: Entity<'project'>;
  /** As it is here before the merge. */
  readonly target: Entity<'project'>;
  readonly given?: SettingsChoice;
  readonly routes: readonly Route[];
  readonly author: string;
}

/** Call it once `after` holds the projects. */
export function planSettings({ here, file, after }: Sides, transfer: Transfer): SettingsPlan {
  const { source, target, given, routes, author } = transfer;
  const merged = after.get('project', target.id) ?? target;
  const revised = (body: Project) => made({ ...merged, body }, merged.heads, author);
  const isShared = source.id === target.id;
  if (!isShared && isUntouched(here, target) && isSameYear(source.body, target.body)) {
    const revision = isUntouched(here, { ...target, body: source.body }) ? undefined : revised(source.body);
    return { differences: [], choice: 'each', revision };
  }

  const mark = settingsMarkOf(file, source);
  const earlier = routes.find((each) => each.source === source.id && each.target === target.id && each.mark === mark);
  const isSeen = earlier !== undefined || (isShared && !here.lacksEditOf(source));
  const pairs = file.liveRecordsOf(source.id).map((theirs) => {
    const ours = here.get('record', theirs.id);
    const differing = overrideDifferences(ours ? sharedOn(here, ours) : target.body.overrides, sharedOn(file, theirs));
    return { differing, isAtStake: differing.length > 0 && ours?.isDeleted === false && !ours.body.final };
  });
  const updates = projectDifferences(target.body, merged.body);
  const followers = updates.length > 0 ? here.liveRecordsOf(target.id).length : 0;
  const atStake = followers || (isSeen ? 0 : pairs.filter(({ isAtStake }) => isAtStake).length) || undefined;
  const all = [...(followers > 0 ? updates : []), ...pairs.flatMap(({ differing }) => differing)];
  const differences = [...new Map(all.map((each) => [canonicalJson(each), each])).values()];

  const choice = given ?? (atStake ? undefined : earlier?.choice === 'here' ? 'here' : 'each');
  const { year, overrides } = target.body;
  const isKept = followers > 0 && choice !== 'file';
  return { differences, atStake, choice, revision: isKept ? revised({ ...merged.body, year, overrides }) : undefined };
}

interface Filing {
  readonly ours?: SourceRecord;
  readonly theirs: SourceRecord;
  /** The receiver, as it will be. */
  readonly project: Project;
  readonly isMoved: boolean;
  readonly choice?: SettingsChoice;
}

/** What a record of the file keeps of another project's overrides, once it is in its receiver. */
export function originOverridesAfter({ here, file }: Sides, filing: Filing): OriginOverrides | undefined {
  const { ours, theirs, project, isMoved, choice } = filing;
  if (choice === 'here') return undefined;
  if (!ours || choice === 'file') return originOverridesFor(sharedOn(file, theirs), project.overrides);
  return isMoved ? originOverridesFor(sharedOn(here, ours), project.overrides) : ours.body.originOverrides;
}
