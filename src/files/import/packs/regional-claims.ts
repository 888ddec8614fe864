import { groupBy } from '../../../engine/calc/group-by';
import { getOrCreate } from '../../../engine/calc/memoize';
import { memoizedFold } from '../../../engine/calc/text';
import { unitWithBasis } from '../../../engine/records/regional-pack';
import { findConflict, type PackRemark, type SourceRow } from './reading';

/** What a source says of one coefficient in some regions. */
export interface Claim {
  readonly row: Pick<SourceRow, 'place'>;
  /** Its regions. If they are uncertain, these are the candidates. */
  readonly codes: readonly string[];
  /** Its item, pollutant and unit as the template writes them. Unrecognised parts are undefined. */
  readonly labels: readonly (string | undefined)[];
  readonly value: string;
  /** 存栏 or 出栏, if the source says which a livestock figure is for. */
  readonly basis?: string;
  readonly problem?: string;
  /** Whether its regions, item and pollutant are certain, even if it has another problem. */
  readonly isPlaced: boolean;
}

/** Why a claim is not stored as it was made. */
export type Verdict = Pick<PackRemark, 'kind' | 'cause'>;

const keyOf = (cells: Claim['labels']): string => cells.map((cell = '\0') => memoizedFold(cell)).join('\t');
const textsOf = ({ labels }: Claim): string[] => labels.map((cell = '') => cell);
const mayBe = (labels: Claim['labels'], item: readonly string[]): boolean =>
  labels.every((cell, at) => cell === undefined || memoizedFold(cell) === memoizedFold(item[at] ?? ''));

/**
 * Gives one row for each region and coefficient, with the claim that it is from. A figure that is unreadable or in
 * conflict is stored as a blank: without that gap, its region would silently fall back to the parent region's figure.
 */
export function settleClaims<T extends Claim>(claims: readonly T[]) {
  const verdicts = new Map<T, Verdict>();
  const judge = (claim: T, kind: Verdict['kind'], cause: string) =>
    (verdicts.get(claim)?.kind ?? 'repeat') === 'repeat' && verdicts.set(claim, { kind, cause });

  const valid = claims.filter(({ problem }) => !problem);
  const byCell = groupBy(
    valid.flatMap((claim) => claim.codes.map((code) => ({ code, claim }))),
    ({ code, claim }) => keyOf([code, ...claim.labels]),
  );
  const cells = new Map<string, { readonly row: string[]; readonly claim: T }>();
  for (const [key, [first, ...repeats]] of byCell) {
    if (!first) continue;
    const { code, claim } = first;
    const group = [claim, ...repeats.map((each) => each.claim)];
    const conflict = findConflict(
      group.map(({ row, value, basis }) => ({ row, value: unitWithBasis(value, basis) })),
      '同一地区、同一项的系数',
    );
    const [item = '', pollutant = '', unit = ''] = textsOf(claim);
    const figure = conflict ? [unit, ''] : [unitWithBasis(unit, claim.basis), claim.value];
    cells.set(key, { row: [code, item, pollutant, ...figure], claim });
    if (conflict) for (const each of group) judge(each, 'conflict', conflict.cause);
    else for (const each of group.slice(1)) judge(each, 'repeat', `与${claim.row.place}相同，只保留一行。`);
  }

  const items = [...new Map(valid.map((claim) => [keyOf(claim.labels), textsOf(claim)])).values()];
  const itemsByLabels = new Map<string, string[][]>();
  for (const claim of claims) {
    const { codes, labels, problem, isPlaced } = claim;
    if (!problem) continue;
    judge(claim, 'unreadable', problem);
    const possible = getOrCreate(itemsByLabels, keyOf(labels), () => items.filter((item) => mayBe(labels, item)));
    for (const row of codes.flatMap((code) => possible.map((each) => [code, ...each]))) {
      const others = byCell.get(keyOf(row)) ?? [];
      if (others.length > 0 && !isPlaced) continue;
      cells.set(keyOf(row), { row: [...row, ''], claim });
      const cause = `同一地区、同一项的${claim.row.place}无法识别。请只保留一行。`;
      for (const other of others) judge(other.claim, 'conflict', cause);
    }
  }
  return { cells: [...cells.values()], verdicts };
}
