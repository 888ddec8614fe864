import { type Finding, finding } from '../calc/finding';
import { getOwn } from '../calc/raw';
import type { SourceRecord, RecordContext, OriginOverrides, Overrides, Project } from './entities';

// A record that comes from another project keeps its figures, so it keeps that project's overrides where they differ.

interface Filed {
  readonly project: Pick<Project, 'overrides'>;
  readonly record: Pick<SourceRecord, 'originOverrides'>;
}

/** The project-wide overrides that are in force for a record. */
export function sharedOverridesOf({ project, record: { originOverrides } }: Filed): Overrides {
  if (!originOverrides) return project.overrides;
  const all = Object.entries({ ...project.overrides, ...originOverrides });
  return Object.fromEntries(all.flatMap(([id, override]) => (override ? [[id, override]] : [])));
}

/** The same for a dossier that is being worked out. A finalised one comes with the overrides that it froze as its project's. */
export const overridesInForce = (dossier: Pick<RecordContext, 'project' | 'record'>): Overrides =>
  dossier.record.final ? dossier.project.overrides : sharedOverridesOf(dossier);

/** What a record must keep for `wanted` to be in force in a project that has `given`. Undefined if they agree. */
export function originOverridesFor(wanted: Overrides, given: Overrides): OriginOverrides | undefined {
  const ids = Object.keys({ ...wanted, ...given }).filter(
    (id) => getOwn(getOwn(wanted, id), 'value') !== getOwn(getOwn(given, id), 'value'),
  );
  return ids.length > 0 ? Object.fromEntries(ids.sort().map((id) => [id, wanted[id] ?? null])) : undefined;
}

export const withdrawalOfOrigin = (id: string) => ({ path: ['@record', 'originOverrides', id], value: undefined });

/** Says which of the coefficients that a record uses are not its present project's. */
export function originFindings(
  { project, record }: Filed & { readonly record: Pick<SourceRecord, 'overrides'> },
  isUsed: (id: string) => boolean,
): Finding[] {
  const differing = originOverridesFor(sharedOverridesOf({ project, record }), project.overrides);
  return Object.entries(differing ?? {}).flatMap(([id, kept]) => {
    if (!isUsed(id) || getOwn(record.overrides, id)) return [];
    const given = project.overrides[id];
    const [theirs, ours] = [kept, given].map((each) => (each ? `改用值 ${each.value} ${each.unit}` : '手册值'));
    const message = `本记录合并自其他项目，${(kept ?? given)?.title ?? ''}沿用原项目的${theirs}；本项目采用${ours}。`;
    return { ...finding('note', message), id, fixes: [{ label: '改按本项目', set: [withdrawalOfOrigin(id)] }] };
  });
}
