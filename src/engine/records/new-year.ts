import { tableCellOf } from '../calc/describe';
import { PACKED_KEY } from '../calc/inputs/packed';
import { Scope } from '../calc/inputs/scope';
import { hasContent, isRaw, getOwn, type Raw } from '../calc/raw';
import { findMethod } from '../methods';
import type { Assessment } from './assess';
import { isSame } from './canonical';
import type { SourceRecord, Overrides } from './entities';

function lasting(at: Scope, key: string): unknown {
  const field = at.fields[key];
  if (!field || field.isOfTheYear || !at.has(key)) return undefined;
  // A coefficient that the user supplies is no amount.
  if (field.kind === 'number') return field.slot || field.carriesOver ? at.stored(key) : undefined;
  if (field.kind === 'group' || field.kind === 'map') return lastingIn(at.group(key));
  if (field.kind !== 'list') return at.stored(key);
  const rows = at.rows(key).map(lastingIn);
  return rows.filter((row) => hasContent(row));
}

function lastingIn(at: Scope): Raw {
  const entries = Object.keys(at.fields).map((key) => [key, lasting(at, key)] as const);
  return Object.fromEntries(entries.filter(([, value]) => hasContent(value)));
}

/** What describes the unit, without amounts, filings or decisions on them. */
function lastingInput({ method, input }: Pick<SourceRecord, 'method' | 'input'>, region: string): Raw {
  const fields = findMethod(method)?.fields ?? {};
  // Which fields apply may follow from the region, which is the unit's.
  const { region: _region, year: _year, ...kept } = lastingIn(new Scope(fields, { ...input, region }));
  const packed = getOwn(input, PACKED_KEY);
  return isRaw(packed) ? { ...kept, [PACKED_KEY]: packed } : kept;
}

/** Whether nothing of the year has been entered yet. */
export function hasNoAmounts({ dossier: { record, subject }, state, links }: Assessment): boolean {
  if (state !== 'incomplete' || record.hourly || links?.some(({ status }) => status === 'included')) return false;
  const typed = (value: unknown): unknown =>
    isRaw(value)
      ? Object.fromEntries(
          Object.entries(value).flatMap(([key, each]) => (hasContent(each) ? [[key, typed(each)]] : [])),
        )
      : value;
  return isSame(typed(record.input), typed(lastingInput(record, subject.region)));
}

/** Those that replace a coefficient. A gap's value, or a figure of the working, was last year's. */
function lastingOverrides(overrides: Overrides, assess: () => Assessment | undefined): Overrides {
  const entries = Object.entries(overrides);
  const assessment = entries.length > 0 ? assess() : undefined;
  // Frozen figures that this version does not reach come without their coefficients.
  const named = (assessment?.finalised?.today ?? assessment?.work)?.named;
  return Object.fromEntries(
    entries.filter(([id]) => {
      const line = named?.get(id);
      return line && tableCellOf(line);
    }),
  );
}

/** A record's successor in another project. It names what it keeps, so that nothing of the old year slips through. */
export function recordForNewYear(
  record: SourceRecord,
  region: string,
  projectId: string,
  assess: () => Assessment | undefined,
): SourceRecord {
  const { subjectId, outlet, method } = record;
  const overrides = lastingOverrides(record.overrides, assess);
  return { projectId, subjectId, outlet, method, input: lastingInput(record, region), overrides };
}
