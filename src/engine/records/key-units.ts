import { groupBy } from '../calc/group-by';
import { Scope } from '../calc/inputs/scope';
import { sum } from '../calc/quantity';
import { runToEnd } from '../calc/sliced';
import { FUEL_KEYS, type FuelGap, settleUnitFuel, UNIT_FUELS } from '../methods/definition/fuel';
import { SUBJECT_CLASSES, subjectClassOf } from '../methods/definition/keys';
import { PARTS } from '../methods/definition/parts';
import type { Assessment } from './assess';
import { findDuplicates, type VillageStatus } from './duplicates';
import { serializeFraction } from './final-figures';
import { toComparable } from './lookalikes';

// Which records give the key units' fuel. A unit counts once, however many records it has.

/** A `sameUnit` record adds nothing to its unit's others. An `unclassified` one may be a central facility's. */
export type KeyUnitStatus = VillageStatus | FuelGap | 'sameUnit' | 'unclassified' | 'excluded' | 'elsewhere';

const isMonitoring = ({ method }: Assessment): boolean => 'unitClass' in method.fields;

function statedClass({ method, context: { record, subject } }: Assessment) {
  const stated = subjectClassOf(new Scope(method.fields, record.input));
  return stated ?? SUBJECT_CLASSES.find((each) => each === subject.unitClass);
}

/** As in the totals: a monitoring record's stated class, or else the one that its unit's other records agree on. */
function isOfFactory(record: Assessment, site: readonly Assessment[]): boolean | undefined {
  if (!isMonitoring(record)) return record.method.part === PARTS.key;
  const own = statedClass(record);
  const stated = own ? [own] : site.flatMap((each) => (isMonitoring(each) && statedClass(each)) || []);
  const others = site.flatMap((each) => (isMonitoring(each) ? [] : each.method.part === PARTS.key));
  const [agreed, another] = new Set(stated.length > 0 ? stated.map((each) => each === '工业企业') : others);
  return another === undefined ? agreed : undefined;
}

/** Fuel does not depend on monitoring data, which are not loaded for it and may be unusable. */
function isUsable({ findings, context, finalised }: Assessment): boolean {
  if (finalised && !finalised.today) return false;
  return findings.every(({ level, code, path }) => {
    if (code === 'other-year' || code === 'outdated-pack') return false;
    return level !== 'error' || code === 'ineligible' || (context.record.hourly !== undefined && path === 'readings');
  });
}

export function statusByKeyUnit(records: readonly Assessment[]): (record: Assessment) => KeyUnitStatus {
  const statuses = new Map<Assessment, KeyUnitStatus>();
  const units = [...groupBy(records, ({ context }) => context.record.subjectId).values()].flatMap((site) => {
    const sources = site.flatMap((record) => {
      const isFactory = isOfFactory(record, site);
      if (isFactory === false) statuses.set(record, isMonitoring(record) ? 'excluded' : 'elsewhere');
      else if (!isUsable(record)) statuses.set(record, 'incomplete');
      else if (!isFactory) statuses.set(record, 'unclassified');
      const { offered } = record.finalised?.today ?? record.work;
      return statuses.has(record) ? [] : { record, offered, outlet: record.context.record.outlet };
    });
    const [first] = sources;
    if (!first) return [];
    const fuel = settleUnitFuel(sources);
    if (typeof fuel === 'string') {
      for (const { record, offered } of sources) statuses.set(record, offered.size > 0 ? fuel : 'sameUnit');
      return [];
    }
    const shares = [...fuel.coal, ...fuel.gas];
    const counted = shares.length > 0 ? shares.map(({ source }) => source.record) : [first.record];
    for (const { record } of sources) statuses.set(record, counted.includes(record) ? 'included' : 'sameUnit');
    const totals = FUEL_KEYS.map(
      (key) =>
        sum(
          fuel[key].map(({ amount }) => amount),
          UNIT_FUELS[key].unit,
        ).value,
    );
    const content = totals.map(serializeFraction).join();
    return { subject: toComparable(first.record.context), counted, content, burns: totals.some((each) => each?.n) };
  });

  // A unit that was entered twice has two subjects. That matters only if both burn something.
  const { copies, rivals } = runToEnd(
    findDuplicates(units, {
      subjectOf: ({ subject }) => subject,
      contentOf: ({ content }) => content,
      overlap: (a, b) => a.burns && b.burns,
    }),
  );
  for (const { counted } of copies.keys()) for (const record of counted) statuses.set(record, 'duplicate');
  for (const { counted } of rivals.keys()) for (const record of counted) statuses.set(record, 'unsettled');
  return (record) => statuses.get(record) ?? 'incomplete';
}
