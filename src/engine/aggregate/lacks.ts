import { FLOWS } from '../calc/node';
import type { Substance } from '../calc/substance';
import { METHODS } from '../methods';
import { keyOf, substanceKeyIn } from '../records/substances';
import { isVolume } from '../reference/substances';
import { countingOf, type Entry, isComplete, isCounted, type Omission } from './entry';

// A figure that only some of the counted records have must not pass for the whole.

export const NO_COUNTY = '行政村只算产生量。去除量和排放量要由所在区县的“区县农村汇总”记录算出，请新建或填完它。';
const NO_FLOW = '这条记录有这种污染物，但它的方法不给出这一项。';
const NO_SUBSTANCE = '同类的其他记录核算了这种污染物，这条记录没有。';

const substancesIn = (keys: readonly string[]): Set<string> => new Set(keys.map(substanceKeyIn));

/** Notes on each counted entry the results that it lacks: another flow of its substances, or a substance of its peers. */
export function noteLacks(entries: readonly Entry[], substances: ReadonlyMap<string, Substance>): void {
  const peersOf = (entry: Entry) => (countingOf(entry)?.hasNoPeers ? undefined : entry.part.peers);
  const expected = new Map<string | undefined, Set<string>>();
  for (const { part, counting } of METHODS) if (counting?.expects) expected.set(part.peers, new Set(counting.expects));
  // Complete villages all have the same results, so one speaks for all.
  const village = entries.find((entry) => entry.isVillage && isComplete(entry));
  for (const entry of entries) {
    const peers = (!entry.isVillage || entry === village) && isComplete(entry) && peersOf(entry);
    if (!peers) continue;
    expected.set(peers, new Set([...(expected.get(peers) ?? []), ...substancesIn(Object.keys(entry.results))]));
  }

  function withLacks(entry: Entry): readonly Omission[] {
    const own = substancesIn(Object.keys(entry.counted));
    // Another record of its site may give the result, or have said already why none does.
    const isOpen = (key: string) =>
      !(entry.site ?? [entry]).some(
        ({ counted, omissions }) =>
          key in counted || omissions.some(({ cause, keys }) => cause !== 'edition' && keys?.has(key)),
      );
    const keysOf = (names: Iterable<string>) =>
      [...names].flatMap((name) => {
        const substance = substances.get(name);
        // Treatment takes nothing from a volume, except where a factory's table says that it does.
        const flows = FLOWS.filter((flow) => flow !== 'removed' || (substance && !isVolume(substance)));
        return flows.map((flow) => keyOf(flow, { key: name })).filter(isOpen);
      });
    const others = [...(expected.get(peersOf(entry)) ?? [])].filter((name) => !own.has(name));
    const lacks = [
      [entry.isVillage ? NO_COUNTY : NO_FLOW, keysOf(own)],
      [NO_SUBSTANCE, keysOf(others)],
    ] as const;
    return [
      ...entry.omissions,
      ...lacks.flatMap(([text, keys]): Omission | [] =>
        keys.length > 0 ? { cause: 'lacking', text, keys: new Set(keys) } : [],
      ),
    ];
  }

  const shared = new Map<unknown, readonly Omission[]>();
  for (const entry of entries) {
    if (!isCounted(entry)) continue;
    const [first] = entry.omissions;
    const mark = entry.isVillage
      ? first
      : first || entry.site
        ? entry
        : `${entry.record.method} ${Object.keys(entry.counted).join()}`;
    const omissions = shared.get(mark) ?? withLacks(entry);
    shared.set(mark, omissions);
    entry.omissions = omissions;
  }
}
