import { formEntriesOf, leavesOf } from '../calc/inputs/entries';
import type { Pack } from '../calc/inputs/pack';
import { Scope } from '../calc/inputs/scope';
import { isBlank, textOf } from '../calc/raw';
import { findMethod } from '../methods';
import { HERD_KINDS, HERDS, type HerdKind, herdName } from '../methods/definition/herds';
import { packTitle } from '../reference/pack';
import { findRegion } from '../reference/regions';
import { successorsOf } from '../reference/successors';
import { type FieldChange, withChanges } from './changes';
import type { RecordContext, SourceRecord } from './entities';
import { fillFromPack } from './regional-pack';

// Edits of a record's herds: the grid's cells, and the coefficients that follow from a pack.

const herdsOf = ({ record }: { readonly record: Pick<SourceRecord, 'method' | 'input'> }): Scope[] => {
  const fields = findMethod(record.method)?.fields;
  return fields?.[HERDS] ? new Scope(fields, record.input).rows(HERDS) : [];
};

export const isZeroCount = (stored: unknown): boolean => /^[0０.]+$/.test(textOf(stored).trim());

/** The packs of a kind, each before those that it replaces. */
function latestFirst(kind: string, packs: readonly Pack[]): Pack[] {
  const added = packs.filter((pack) => pack.kind === kind).reverse();
  return [...new Set(added.flatMap((pack) => successorsOf(packTitle(pack), kind, packs)))];
}

/** Gives the packs' coefficients to each herd that has animals and no coefficient, unless the record's are all typed. */
function fillBareHerds(context: RecordContext, packs: readonly Pack[]): FieldChange[] {
  const form = findMethod(context.record.method)?.packForm;
  const region = form?.hasBasis && findRegion(context.subject.region);
  if (!form || !region) return [];
  const herds = herdsOf(context).map((herd) => ({
    count: herd.stored('count'),
    coefficients: leavesOf(formEntriesOf(herd)).filter(({ field }) => field.kind === 'number' && field.slot),
  }));
  const given = herds.flatMap(({ coefficients }) => coefficients.filter(({ stored }) => !isBlank(stored)));
  if (given.length > 0 && !given.some(({ pack }) => pack)) return [];
  let open = herds.flatMap(({ count, coefficients }) =>
    isBlank(count) || isZeroCount(count) || coefficients.some((each) => given.includes(each)) ? [] : coefficients,
  );
  const changes: FieldChange[] = [];
  for (const pack of open.length > 0 ? latestFirst(form.kind, packs) : []) {
    changes.push(...fillFromPack(pack, region, open).changes);
    open = open.filter((leaf) => !changes.some(({ path }) => path === leaf.path));
  }
  return changes;
}

export function withBareHerdsFilled(context: RecordContext, packs: readonly Pack[] = []): RecordContext {
  return withChanges(context, fillBareHerds(context, packs));
}

/** The basis that the packs would give each kind of herd in a region, by its name: what to count, before it is typed. */
export function basesInPacks(method: string, code: string, packs: readonly Pack[]): ReadonlyMap<string, string> {
  const [form, region] = [findMethod(method)?.packForm, findRegion(code)];
  if (!form || !region) return new Map();
  const latest = latestFirst(form.kind, packs);
  const herds = herdsOf({ record: { method, input: { [HERDS]: HERD_KINDS } } });
  return new Map(
    HERD_KINDS.flatMap((kind, at) => {
      const leaves = herds[at] ? leavesOf(formEntriesOf(herds[at])) : [];
      const basis = latest.map((pack) => fillFromPack(pack, region, leaves)).find(({ filled }) => filled > 0)?.basis;
      return basis ? [[herdName(kind), basis] as const] : [];
    }),
  );
}

/** What is typed or pasted into one cell of the grid. */
export interface HerdCell extends HerdKind {
  readonly count: string;
  readonly basis?: string;
}

/** Puts counts into the first herd of each kind, adding those that the record lacks, and fills in their coefficients. */
export function changesForCells(
  context: RecordContext,
  cells: readonly HerdCell[],
  packs: readonly Pack[],
): FieldChange[] {
  const changes: FieldChange[] = [];
  for (const { animal, scale, count, basis } of cells) {
    const herds = herdsOf(withChanges(context, changes));
    const own = herds.findIndex((herd) => herd.choice('animal') === animal && herd.choice('scale') === scale);
    if (own < 0 && isBlank(count)) continue;
    const index = own >= 0 ? own : [...herds, undefined].findIndex((herd) => !herd?.given);
    const values = { count, ...(own < 0 && { animal, scale }), ...(basis && { basis }) };
    changes.push(...Object.entries(values).map(([key, value]) => ({ path: [HERDS, index, key], value })));
  }
  return [...changes, ...fillBareHerds(withChanges(context, changes), packs)];
}
