import { tableCellOf } from '../calc/describe';
import { PACKED_KEY } from '../calc/inputs/packed';
import { Scope } from '../calc/inputs/scope';
import type { Quantity } from '../calc/quantity';
import { hasContent, isRaw, getOwn, type Raw } from '../calc/raw';
import { AS_STAGE, findMethod } from '../methods';
import type { Assessment } from './assess';
import { isSameJson } from './canonical';
import type { SourceRecord, Overrides } from './entities';
import { startingToDraw } from './links';

function carryOverField(scope: Scope, key: string): unknown {
  const field = scope.fields[key];
  if (!field || field.isOfTheYear || !scope.has(key)) return undefined;
  // A coefficient that the user supplies is not an amount of the year.
  if (field.kind === 'number') return field.slot || field.carriesOver ? scope.stored(key) : undefined;
  if (field.kind === 'map' && field.isList) return Object.values(carryOverScope(scope.group(key)));
  if (field.kind === 'group' || field.kind === 'map') return carryOverScope(scope.group(key));
  if (field.kind !== 'list') return scope.stored(key);
  const rows = scope.rows(key).map(carryOverScope);
  return rows.filter((row) => hasContent(row));
}

function carryOverScope(scope: Scope): Raw {
  const entries = Object.keys(scope.fields).map((key) => [key, carryOverField(scope, key)] as const);
  const kept = Object.fromEntries(entries.filter(([, value]) => hasContent(value)));
  // A row whose own amount or k is dropped must ask for it again, and not take its stage's.
  const blank = new Scope(scope.fields, {}, scope.path, scope.parent);
  const ways = Object.keys(scope.fields).filter(
    (key) => scope.fields[key]?.kind === 'choice' && blank.choice(key) === AS_STAGE && scope.choice(key) !== AS_STAGE,
  );
  return { ...Object.fromEntries(ways.map((key) => [key, scope.choice(key)])), ...kept };
}

/** The inputs that describe the subject, without amounts, reported figures or decisions on them. */
function carryOverInput({ method, input }: Pick<SourceRecord, 'method' | 'input'>, region: string): Raw {
  const fields = findMethod(method)?.fields ?? {};
  // Which fields apply may depend on the subject's region.
  const { region: _region, year: _year, ...kept } = carryOverScope(new Scope(fields, { ...input, region }));
  const packed = getOwn(input, PACKED_KEY);
  return isRaw(packed) ? { ...kept, [PACKED_KEY]: packed } : kept;
}

function withoutBlanks(value: unknown): unknown {
  if (!isRaw(value)) return value;
  const filled = Object.entries(value).filter(([, each]) => hasContent(each));
  return Object.fromEntries(filled.map(([key, each]) => [key, withoutBlanks(each)]));
}

/** Whether nothing specific to the year has been entered yet. */
export function hasNoAmounts({ context: { record, subject }, method, state, links }: Assessment): boolean {
  const hasVillages = method.linking?.isVillageSum && links?.some(({ status }) => status === 'included');
  if (state !== 'incomplete' || record.hourly || hasVillages) return false;
  return isSameJson(withoutBlanks(record.input), withoutBlanks(carryOverInput(record, subject.region)));
}

/** Only overrides of coefficients carry over. A gap's value, or a calculated figure, belongs to the old year. */
function carryOverOverrides(overrides: Overrides, assess: () => Assessment | undefined): Overrides {
  const entries = Object.entries(overrides);
  const assessment = entries.length > 0 ? assess() : undefined;
  // The `work` of a finalised record that has drifted holds no coefficients.
  const lines = (assessment?.finalised?.today ?? assessment?.work)?.named;
  const isCoefficient = (line: Quantity | undefined) => line && tableCellOf(line);
  return Object.fromEntries(entries.filter(([id]) => isCoefficient(lines?.get(id))));
}

/** A record's successor in another project. It lists what it keeps, so that nothing of the old year slips through. */
export function recordForNewYear(
  record: SourceRecord,
  region: string,
  projectId: string,
  assess: () => Assessment | undefined,
): SourceRecord {
  const { subjectId, outlet, method } = record;
  const overrides = carryOverOverrides(record.overrides, assess);
  const input = startingToDraw({ method, input: carryOverInput(record, region) });
  return { projectId, subjectId, outlet, method, input, overrides };
}
