import { hashOf } from '../../../engine/calc/hash';
import { canonicalJson } from '../../../engine/records/canonical';
import type { OriginOverrides, Overrides, Project } from '../../../engine/records/entities';
import { originOverridesFor, projectOverridesFor } from '../../../engine/records/origin-overrides';
import { PROJECT_SETTINGS, SETTING_KEYS } from '../../../engine/records/project-settings';
import { isSameYear } from '../../../engine/records/project-year';
import type { Revision } from '../../../engine/records/revision';
import type { MergeRoute, SettingsChoice } from '../../db/database';
import { isUntouched } from './receivers';
import { type Entity, reviseEntity, type MergeSide, type Sides } from './side';

// A project's year, overrides and job decide its figures, and its other settings what is checked.
// A merge changes none of those unasked.

/** The project-wide overrides that apply to a record on one side. */
export const overridesOn = (side: MergeSide, { body, projectId }: Entity<'record'>): Overrides =>
  projectOverridesFor({ project: side.get('project', projectId)?.body ?? { overrides: {} }, record: body });

/** A hash that changes when the sender changes the settings of her records. */
export function hashSettings(file: MergeSide, project: Entity<'project'>): string {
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
  /** How many local records might get other figures under the file's settings, if any. */
  readonly affected?: number;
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

export function projectDifferences(ours: Project, theirs: Project): SettingsDifference[] {
  const years = isSameYear(ours, theirs) ? [] : [{ label: '核算年度', here: ours.year, file: theirs.year }];
  const settings = SETTING_KEYS.flatMap((key) => {
    const [label, text] = PROJECT_SETTINGS[key];
    const [here = '', file = ''] = [ours, theirs].map((project) => text(project[key]) || '未设定');
    return here === file ? [] : { label, here, file };
  });
  return [...years, ...settings, ...overrideDifferences(ours.overrides, theirs.overrides)];
}

interface ProjectTransfer {
  readonly source: Entity<'project'>;
  /** As it is here before the merge. */
  readonly target: Entity<'project'>;
  readonly given?: SettingsChoice;
  readonly routes: readonly MergeRoute[];
  readonly author: string;
}

/** Call it once `after` holds the projects. */
export function planSettings({ here, file, after }: Sides, transfer: ProjectTransfer): SettingsPlan {
  const { source, target, given, routes, author } = transfer;
  const merged = after.get('project', target.id) ?? target;
  const revised = (body: Project) => reviseEntity({ ...merged, body }, merged.heads, author);
  const isShared = source.id === target.id;
  if (!isShared && isUntouched(here, target) && isSameYear(source.body, target.body)) {
    const revision = isUntouched(here, { ...target, body: source.body }) ? undefined : revised(source.body);
    return { differences: [], choice: 'each', revision };
  }

  const mark = hashSettings(file, source);
  const earlier = routes.find((each) => each.source === source.id && each.target === target.id && each.mark === mark);
  const isSeen = earlier !== undefined || (isShared && !here.hasNotSeenEditOf(source));
  const pairs = file.liveRecordsOf(source.id).map((theirs) => {
    const ours = here.get('record', theirs.id);
    const differing = overrideDifferences(
      ours ? overridesOn(here, ours) : target.body.overrides,
      overridesOn(file, theirs),
    );
    return { differing, isAffected: differing.length > 0 && ours?.isDeleted === false && !ours.body.final };
  });
  const updates = projectDifferences(target.body, merged.body);
  const followers = updates.length > 0 ? here.liveRecordsOf(target.id).length : 0;
  const affected = followers || (isSeen ? 0 : pairs.filter(({ isAffected }) => isAffected).length) || undefined;
  const all = [...(followers > 0 ? updates : []), ...pairs.flatMap(({ differing }) => differing)];
  const differences = [...new Map(all.map((each) => [canonicalJson(each), each])).values()];

  const choice = given ?? (affected ? undefined : earlier?.choice === 'here' ? 'here' : 'each');
  const { name, region } = merged.body;
  const isKept = followers > 0 && choice !== 'file';
  return { differences, affected, choice, revision: isKept ? revised({ ...target.body, name, region }) : undefined };
}

interface RecordTransfer {
  readonly ours?: Entity<'record'>;
  readonly theirs: Entity<'record'>;
  /** The receiver, as it will be. */
  readonly project: Project;
  readonly isMoved: boolean;
  readonly choice?: SettingsChoice;
}

/** What a record of the file keeps of another project's overrides, once it is in its receiver. */
export function originOverridesAfter({ here, file }: Sides, filing: RecordTransfer): OriginOverrides | undefined {
  const { ours, theirs, project, isMoved, choice } = filing;
  if (choice === 'here') return undefined;
  if (!ours || choice === 'file') return originOverridesFor(overridesOn(file, theirs), project.overrides);
  return isMoved ? originOverridesFor(overridesOn(here, ours), project.overrides) : ours.body.originOverrides;
}
