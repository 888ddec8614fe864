import { groupBy } from '../core/group-by';
import { filtered, forEach, grouped, type Sliced } from '../core/sliced';
import { quote } from '../core/text';
import { findMethod } from '../methods';
import { verdictsOn } from '../records/priority';
import { editionOf } from '../records/site-totals';
import type { Raise } from './doubt';
import { resultNamed } from './figure-text';
import { listedName, type Summary, topicTitle } from './summary';

const standingOf = ({ method }: Summary) => findMethod(method)?.standing;

/** Why the order of priority gives no figure for some result of these records, if it does not. */
function undecidedAmong(parts: readonly Summary[]): { readonly cause: string; readonly path?: string } | undefined {
  const figures = parts.flatMap((record) => {
    const { results, unknown = [], barred = [] } = record.figures;
    const entrant = { standing: standingOf(record), outlet: record.outlet };
    return [...Object.keys(results), ...unknown].map((key) => ({ ...entrant, key, isBarred: barred.includes(key) }));
  });
  for (const [key, { rulings }] of verdictsOn(groupBy(figures, (each) => each.key))) {
    const open = rulings.find(({ best }) => !best);
    if (open?.doubt) return { cause: open.doubt, path: '@record.outlet' };
    if (open) return { cause: `${resultNamed(key).label}的监测数据不能用于核算。请为那个排放口另建一条系数法的记录。` };
  }
  return undefined;
}

function obstacleAmong(parts: readonly Summary[]): ReturnType<typeof undecidedAmong> {
  // Data that may not be used do not hold a total up, once another record stands in.
  const waiting = parts.find(({ state, figures }) => state === 'incomplete' && !figures.isOnlyBarred);
  if (waiting) return { cause: `它的另一条记录${quote(listedName(waiting))}（${topicTitle(waiting)}）还未完成。` };
  // The first census's facilities only add up. Two that cannot be told apart are duplicates.
  return parts.some((each) => standingOf(each) === 'census') ? undefined : undecidedAmong(parts);
}

/** Raises a doubt about each record that is complete in itself, but whose unit's total cannot be made. */
export function* findUnfinishedSites(records: readonly Summary[], raise: Raise): Sliced<void> {
  const ofSites = yield* filtered(records, (each) => standingOf(each) !== undefined);
  const sites = yield* grouped(ofSites, ({ subjectId, method }) => {
    const found = findMethod(method);
    return `${subjectId} ${found && editionOf(found)}`;
  });
  yield* forEach(sites.values(), (parts) => {
    const obstacle = parts.length > 1 && obstacleAmong(parts);
    if (!obstacle) return;
    const describe = () => `算不出本单位的合计：${obstacle.cause}`;
    for (const { id, state } of parts)
      if (state !== 'incomplete') raise(id, { kind: 'site', path: obstacle.path, describe });
  });
}
