import { formatCount } from '../calc/format';
import { groupBy } from '../calc/group-by';
import type { Medium } from '../calc/substance';
import { ALL_PARTS, censusCounty, METHODS } from '../methods';
import { HERD_KINDS, herdName } from '../methods/definition/herds';
import { EDITION_LABELS, type Part, PARTS, SOURCE_CLASSES } from '../methods/definition/parts';
import { isFarm, type LedgerEntry, oldestFirst } from './entry';
import { NO_COUNTY } from './lacking-results';
import type { Ledger } from './ledger';
import { isLocalEstimate, LOCAL_ESTIMATE } from './local-estimate';
import { contains, isLeaf, isOwnRow, levelUnder, type Place } from './place-tree';
import type { Subtotal } from './subtotal';
import { includesPart, type Slice, type Total } from './total';
import { listCountyDrafts } from './unsettled';

// The warnings and notes that are shown beside totals.

export const PARTIAL = '部分合计';

/** Why a total is partial, and which duplicates it leaves out. Empty if there is nothing to say. */
export function describeGaps({ incomplete, unsettled, lacking, unsplit, unplaced, duplicates }: Total): string {
  const clauses = [
    [incomplete, '条记录未完成，未计入'],
    [unsettled, '条记录待处理，未计入'],
    [lacking, '条记录没有该项'],
    [unsplit, '条记录的该项只在上级地区的数据中'],
    [unplaced, '条记录可能属于本地区，未计入'],
    [duplicates, '条完全相同的记录只计一次'],
  ] as const;
  return clauses.flatMap(([count, text]) => (count > 0 ? `${formatCount(count)} ${text}` : [])).join('；');
}

export interface TotalsRemark {
  readonly level: 'warning' | 'note';
  readonly text: string;
  /** The id of the topic whose new record would resolve this. */
  readonly topicId?: string;
}

const warning = (text: string): TotalsRemark => ({ level: 'warning', text });
const note = (text: string): TotalsRemark => ({ level: 'note', text });

const titles = (parts: readonly Part[]): string => parts.map(({ title }) => title).join('、');

export const joinNames = (names: readonly string[], max = 3): string =>
  names.slice(0, max).join('、') + (names.length > max ? '等' : '');

/** The subtotals of larger areas that may include this place's share, but cannot be split. */
const subtotalsAbove = ({ subtotals }: Ledger, slice: Slice): Subtotal[] =>
  subtotals.filter(
    ({ place, part }) =>
      isOwnRow(place) && place.parent && includesPart(slice, part) && contains(place.parent, slice.place.parent),
  );

function lackingParts(slice: Slice, above: readonly Subtotal[], parts: readonly Part[]): TotalsRemark[] {
  const has = (part: Part) => slice.subtotals.some((subtotal) => subtotal.part === part && subtotal.sums.size > 0);
  const isAbove = (part: Part) =>
    above.some((subtotal) => subtotal.part === part && subtotal.place.kind === 'whole' && subtotal.sums.size > 0);
  const lacking = parts.filter((part) => !has(part) && !isAbove(part));
  const ofClass = (name: string, among: readonly Part[]) => among.filter(({ sourceClass }) => sourceClass === name);
  const classes = SOURCE_CLASSES.filter((name) => ofClass(name, lacking).length > 0);
  const absent = classes.filter(
    (name) => !slice.sourceClass && ofClass(name, lacking).length === ofClass(name, parts).length,
  );
  const unsplit = parts.filter((part) => !has(part) && isAbove(part));
  return [
    ...classes
      .filter((name) => !absent.includes(name))
      .map((name) => warning(`${name}缺${titles(ofClass(name, lacking))}的数，所列的不是${name}的总量。`)),
    ...(unsplit.length > 0 ? [warning(`${titles(unsplit)}只有上级地区整体的数，不能分到本地区，未计入。`)] : []),
    ...(absent.length > 0 ? [note(`不含${absent.join('、')}：没有可计入的数。`)] : []),
  ];
}

/** Notes each part that is counted by area, and has records for only some areas within this place. */
function partlyCoveredParts(place: Place, counted: ReadonlyMap<Part, readonly LedgerEntry[]>): TotalsRemark[] {
  return [...counted].flatMap(([part, entries]) => {
    const areas = part.isByArea ? entries.filter((entry) => !entry.isVillage && !isFarm(entry)) : [];
    if (isLeaf(place) || areas.length === 0 || areas.some(({ area }) => area.id === place.id)) return [];
    const names = [...new Set(areas.sort(oldestFirst).map(({ area }) => area.name))];
    return note(
      `${part.title}是${joinNames(names)} ${formatCount(names.length)} 个地区的数，请核对是否包括了全部${levelUnder(place)}。`,
    );
  });
}

/** Says what of livestock rests on single farms, which need not be all that an area has. */
function farmsOnly(livestock: readonly LedgerEntry[] = []): TotalsRemark[] {
  const farms = livestock.filter(isFarm);
  if (farms.length === 0) return [];
  const reported = `已逐场填报的 ${formatCount(new Set(farms.map(({ record }) => record.subjectId)).size)} 家养殖场`;
  const { title } = PARTS.livestock;
  return farms.length === livestock.length
    ? [warning(`${title}仅含${reported}，不是本地区${title}的总量。`)]
    : [note(`${title}中，按地区填报的记录未涵盖的种类或地区，仅含${reported}。`)];
}

/** A blank cell of an area's grid is not 0. */
function lackingHerds(livestock: readonly LedgerEntry[] = []): TotalsRemark[] {
  if (livestock.every(isFarm)) return [];
  const given = new Set(livestock.flatMap(({ record }) => record.figures.kinds ?? []));
  const lacking = HERD_KINDS.map(herdName).filter((kind) => !given.has(kind));
  return lacking.length > 0
    ? [note(`${PARTS.livestock.title}不含${joinNames(lacking)} ${lacking.length} 类：未填报养殖量。`)]
    : [];
}

/** Where several methods each give a share of one part, warns about areas that have only some of the shares. */
function lackingShares(counted: ReadonlyMap<Part, readonly LedgerEntry[]>): TotalsRemark[] {
  const shares = METHODS.filter(({ counting }) => counting?.isShareOfPart).map(({ id, part, topics: [{ title }] }) => {
    const entries = counted.get(part)?.filter(({ record }) => record.method === id) ?? [];
    return { part, title, areas: entries.map(({ area }) => area) };
  });
  return shares.flatMap(({ part, areas }) =>
    shares.flatMap((other) => {
      const lacking =
        other.part === part ? areas.filter((area) => !other.areas.some((its) => contains(its, area))) : [];
      const names = lacking.map(({ name }) => name);
      return names.length > 0 ? warning(`${joinNames(names)}的${part.title}，缺“${other.title}”的数。`) : [];
    }),
  );
}

function localEstimates(counted: readonly LedgerEntry[]): TotalsRemark[] {
  const estimated = new Set(counted.filter(isLocalEstimate).map(({ part }) => part));
  const parts = ALL_PARTS.filter((part) => estimated.has(part));
  const text = `${titles(parts)}含${LOCAL_ESTIMATE}数：核算范围小于手册规定的核算单元，参照手册方法得出。`;
  return parts.length > 0 ? [note(text)] : [];
}

export const NMHC_NOTE = '挥发性有机物含以非甲烷总烃计的数；同一处排放两种都有的，只计挥发性有机物。';
export const FOR_REFERENCE = '含按产污系数算出的废水量或废气量，仅供校核参考，不能据此填报。';

const hasNmhc = ({ keys, record }: LedgerEntry): boolean =>
  keys !== undefined && Object.keys(record.figures.results).some((key) => keys.isNmhc(key));

function mixedEditions(counted: readonly LedgerEntry[]): TotalsRemark[] {
  // Only households and central facilities have two editions.
  const rivalled = counted.filter(({ part }) => part.sourceClass === '生活源' || part === PARTS.waste);
  const editions = [...groupBy(rivalled, ({ edition }) => edition)].map(
    ([edition, entries]) =>
      `${titles([...new Set(entries.map(({ part }) => part))])}有按${EDITION_LABELS[edition]}核算的`,
  );
  return editions.length > 1 ? [warning(`合计里有两版手册的数：${editions.join('；')}。同一排放源只计了一版。`)] : [];
}

/** Describes what a slice's totals include and lack. With `medium`, only what concerns that medium. */
export function listTotalsRemarks(ledger: Ledger, slice: Slice, medium?: Medium): TotalsRemark[] {
  const bears = (part: Part) => !medium || part.media.includes(medium);
  const subtotals = slice.subtotals.filter(({ part }) => bears(part));
  const counted = subtotals.flatMap(({ representatives }) => representatives);
  const byPart = groupBy(counted, ({ part }) => part);
  const above = isOwnRow(slice.place) ? [] : subtotalsAbove(ledger, slice).filter(({ part }) => bears(part));
  const inScope = ALL_PARTS.filter((part) => includesPart(slice, part) && bears(part));
  const marked = inScope.filter((part) => ledger.notApplicable.includes(part));
  const parts = inScope.filter((part) => part !== PARTS.sewagePlant && !marked.includes(part));
  let villages = 0;
  for (const { omissions } of subtotals)
    for (const [{ text }, count] of omissions) if (text === NO_COUNTY) villages += count;
  const hasPlants = slice.subtotals.some(({ part }) => part === PARTS.sewagePlant) && (medium ?? '废水') === '废水';
  const noCounty = `${formatCount(villages)} 个行政村只有产生量。去除量和排放量要由所在区县的“区县农村汇总”记录算出。`;
  const topicId = villages > 0 && listCountyDrafts(slice).length === 0 ? censusCounty.topics[0].id : undefined;
  return [
    ...(villages > 0 ? [{ ...warning(noCounty), topicId }] : []),
    ...(isOwnRow(slice.place) ? [] : lackingParts(slice, above, parts)),
    ...(marked.length > 0 ? [note(`本项目不涉及${titles(marked)}。`)] : []),
    ...lackingShares(byPart),
    ...farmsOnly(byPart.get(PARTS.livestock)),
    ...lackingHerds(byPart.get(PARTS.livestock)),
    ...mixedEditions(counted),
    ...partlyCoveredParts(slice.place, byPart),
    ...localEstimates(counted),
    ...((medium ?? '废气') === '废气' && counted.some(hasNmhc) ? [note(NMHC_NOTE)] : []),
    ...(hasPlants ? [note('污水处理厂的水污染物已计入工业源和生活源，不计入集中式污染治理设施的总量。')] : []),
  ];
}

/** Whether the choice of edition can change any total. */
export const hasBothEditions = ({ subtotals }: Ledger): boolean =>
  subtotals.some(({ omissions }) =>
    [...omissions.keys()].some(({ cause, question }) => cause === 'edition' || question?.kind === 'edition'),
  );
