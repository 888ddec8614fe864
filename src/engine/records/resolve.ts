import type { LinkedWorking } from '../calc/linked';
import type { Raw } from '../calc/raw';
import { findMethod } from '../methods';
import type { RecordContext, Override } from './entities';
import { REGION_PATH, YEAR_PATH } from './heading';
import { overridesInForce } from './origin-overrides';

/** Maps each method input that the heading asks for instead to the path of the heading's field. */
export const ASKED_IN_HEADING: ReadonlyMap<string | undefined, string> = new Map([
  ['region', REGION_PATH],
  ['year', YEAR_PATH],
]);

/** A record as `calculate` takes it. */
export interface Resolved {
  readonly method: string;
  readonly input: Raw;
  readonly overrides: Readonly<Record<string, Override & { readonly shared?: true }>>;
  readonly linked?: {
    readonly records: readonly (Resolved & Pick<LinkedWorking, 'name' | 'unit' | 'outlet'>)[];
    readonly leftOut: number;
  };
}

/** Adds the subject's region, the project's year and overrides, and the imported readings to a record. */
export function resolve(context: RecordContext, linked?: Resolved['linked']): Resolved {
  const { project, subject, record, readings } = context;
  const fields = findMethod(record.method)?.fields ?? {};
  const input = {
    ...record.input,
    ...(fields.region && { region: subject.region }),
    ...(fields.year && { year: project.year }),
    ...(readings && record.hourly && record.hourly.medium === record.input.medium && { readings }),
  };
  const shared = Object.entries(overridesInForce(context)).map(
    ([id, each]) => [id, { ...each, shared: true }] as const,
  );
  const overrides = { ...Object.fromEntries(shared), ...record.overrides };
  return { method: record.method, input, overrides, ...(linked && { linked }) };
}
