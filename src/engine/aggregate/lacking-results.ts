import { getOrCreate } from '../calc/memoize';
import { FLOWS } from '../calc/node';
import type { Substance } from '../calc/substance';
import { METHODS } from '../methods';
import { flowKey, parseSubstanceKey } from '../records/substances';
import { isVolume } from '../reference/substances';
import { countingOf, type LedgerEntry, isComplete, isCounted, type Omission } from './entry';

// A sum of a figure that only some counted records have must not look like a complete total.

export const NO_COUNTY =
  '行政村只核算产生量。去除量和排放量要由所在区县的“区县农村汇总”记录算出，请新建该记录或填写完整。';
const NO_FLOW = '该记录有该污染物，但其方法不给出该项。';
const NO_SUBSTANCE = '同类的其他记录核算了该污染物，该记录没有。';

const substancesIn = (keys: readonly string[]): Set<string> => new Set(keys.map(parseSubstanceKey));

/** Adds an omission for each result that a counted entry lacks: another flow of its substances, or a substance of its peers. */
export function markLackingResults(entries: readonly LedgerEntry[], substances: ReadonlyMap<string, Substance>): void {
  const peersOf = (entry: LedgerEntry) => (countingOf(entry)?.hasOwnSubstances ? undefined : entry.part.peers);
  const expected = new Map<string | undefined, Set<string>>();
  for (const { part, counting } of METHODS) if (counting?.expects) expected.set(part.peers, new Set(counting.expects));
  // Complete villages all have the same result keys, so one represents them all.
  const village = entries.find((entry) => entry.isVillage && isComplete(entry));
  for (const entry of entries) {
    const peers = (!entry.isVillage || entry === village) && isComplete(entry) && peersOf(entry);
    if (!peers) continue;
    expected.set(peers, new Set([...(expected.get(peers) ?? []), ...substancesIn(Object.keys(entry.results))]));
  }

  function withLacking(entry: LedgerEntry): readonly Omission[] {
    const own = substancesIn(Object.keys(entry.counted));
    // Another record of the same site may give the result, or already explain why it is missing.
    const isMissing = (key: string) =>
      !(entry.site ?? [entry]).some(
        ({ counted, omissions }) =>
          key in counted || omissions.some(({ cause, keys }) => cause !== 'edition' && keys?.has(key)),
      );
    const keysOf = (names: Iterable<string>) =>
      [...names].flatMap((name) => {
        const substance = substances.get(name);
        // Treatment removes nothing from a volume, except where a factory's table says so.
        const flows = FLOWS.filter((flow) => flow !== 'removed' || (substance && !isVolume(substance)));
        return flows.map((flow) => flowKey(flow, { key: name })).filter(isMissing);
      });
    const others = [...(expected.get(peersOf(entry)) ?? [])].filter((name) => !own.has(name));
    const lacking = (text: string, keys: readonly string[]): Omission[] =>
      keys.length > 0 ? [{ cause: 'lacking', text, keys: new Set(keys) }] : [];
    const flowText = entry.isVillage ? NO_COUNTY : NO_FLOW;
    return [...entry.omissions, ...lacking(flowText, keysOf(own)), ...lacking(NO_SUBSTANCE, keysOf(others))];
  }

  // Entries that lack the same results share one list, which is built once.
  const shared = new Map<unknown, readonly Omission[]>();
  for (const entry of entries.filter(isCounted)) {
    const { isVillage, omissions, site, record, counted } = entry;
    const [first] = omissions;
    const key = isVillage ? first : first || site ? entry : `${record.method} ${Object.keys(counted).join()}`;
    entry.omissions = getOrCreate(shared, key, () => withLacking(entry));
  }
}
