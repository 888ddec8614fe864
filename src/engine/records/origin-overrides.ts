import { type Finding, finding } from '../calc/finding';
import { getOwn } from '../calc/raw';
import type { SourceRecord, RecordContext, OriginOverrides, Overrides, Project } from './entities';

// A record merged from another project must keep its figures, so it keeps that project's overrides where they differ.

interface OverrideSources {
  readonly project: Pick<Project, 'overrides'>;
  readonly record: Pick<SourceRecord, 'originOverrides'>;
}

/** The project-wide overrides that are in force for a record. */
export function projectOverridesFor({ project, record: { originOverrides } }: OverrideSources): Overrides {
  if (!originOverrides) return project.overrides;
  const all = Object.entries({ ...project.overrides, ...originOverrides });
  return Object.fromEntries(all.flatMap(([id, override]) => (override ? [[id, override]] : [])));
}

/** The same, for evaluating a record. A finalised one's context already has its frozen overrides as the project's. */
export const overridesInForce = (context: Pick<RecordContext, 'project' | 'record'>): Overrides =>
  context.record.final ? context.project.overrides : projectOverridesFor(context);

/** The origin overrides that put `wanted` in force in a project that has `given`. Undefined if the two agree. */
export function originOverridesFor(wanted: Overrides, given: Overrides): OriginOverrides | undefined {
  const valueIn = (overrides: Overrides, id: string) => getOwn(getOwn(overrides, id), 'value');
  const ids = Object.keys({ ...wanted, ...given }).filter((id) => valueIn(wanted, id) !== valueIn(given, id));
  return ids.length > 0 ? Object.fromEntries(ids.sort().map((id) => [id, wanted[id] ?? null])) : undefined;
}

export const clearOriginOverride = (id: string) => ({ path: ['@record', 'originOverrides', id], value: undefined });

/** A note for each coefficient that a record uses and that differs from its present project's. */
export function originFindings({ project, record }: RecordContext, isUsed: (id: string) => boolean): Finding[] {
  const differing = originOverridesFor(projectOverridesFor({ project, record }), project.overrides);
  return Object.entries(differing ?? {}).flatMap(([id, kept]) => {
    if (!isUsed(id) || getOwn(record.overrides, id)) return [];
    const given = project.overrides[id];
    const [theirs, ours] = [kept, given].map((each) => (each ? `改用值 ${each.value} ${each.unit}` : '手册值'));
    const message = `本记录合并自其他项目，${(kept ?? given)?.title ?? ''}沿用原项目的${theirs}；本项目采用${ours}。`;
    return { ...finding('note', message), id, fixes: [{ label: '改按本项目', set: [clearOriginOverride(id)] }] };
  });
}
