import type { Raw } from '../core/raw';
import { findMethod } from '../methods';
import type { Dossier, Override } from './entities';

/** A record as `calculate` takes it. */
export interface Resolved {
  readonly method: string;
  readonly input: Raw;
  readonly overrides: Readonly<Record<string, Override & { readonly shared?: true }>>;
  readonly linked?: {
    readonly records: readonly (Resolved & { readonly name: string })[];
    readonly leftOut: number;
  };
}

/** Puts the unit's region into the input, and the project's overrides under the record's own. */
export function resolve({ project, subject, record }: Dossier, linked?: Resolved['linked']): Resolved {
  const { method, input } = record;
  const shared = Object.entries(project.overrides).map(([id, each]) => [id, { ...each, shared: true }] as const);
  return {
    method,
    input: findMethod(method)?.fields.region ? { ...input, region: subject.region } : input,
    overrides: { ...Object.fromEntries(shared), ...record.overrides },
    ...(linked && { linked }),
  };
}
