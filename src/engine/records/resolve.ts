import type { Raw } from '../calc/raw';
import { findMethod } from '../methods';
import type { RecordContext, Override } from './entities';
import { REGION_NAME } from './heading';
import { overridesInForce } from './origin-overrides';

/** The inputs that the heading asks for in a method's place, each with the name of the field there. */
export const ASKED_IN_HEADING: ReadonlyMap<string | undefined, string> = new Map([
  ['region', REGION_NAME],
  ['year', '@project.year'],
]);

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

/** The inputs that a record does not hold itself: its unit's region, its project's year, and its imported readings. */
function suppliedTo({ project, subject, record, readings }: RecordContext): Raw {
  const fields = findMethod(record.method)?.fields ?? {};
  return {
    ...(fields.region && { region: subject.region }),
    ...(fields.year && { year: project.year }),
    ...(readings && record.hourly && record.hourly.medium === record.input.medium && { readings }),
  };
}

/** Completes the input, and puts the project's overrides under the record's own. */
export function resolve(dossier: RecordContext, linked?: Resolved['linked']): Resolved {
  const { record } = dossier;
  const { method, input } = record;
  const shared = Object.entries(overridesInForce(dossier)).map(
    ([id, each]) => [id, { ...each, shared: true }] as const,
  );
  return {
    method,
    input: { ...input, ...suppliedTo(dossier) },
    overrides: { ...Object.fromEntries(shared), ...record.overrides },
    ...(linked && { linked }),
  };
}
