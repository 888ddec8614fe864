import { formatWithUnit } from '../../calc/describe';
import { finding } from '../../calc/finding';
import { all, constant, type Quantity, sum, type Test, zero } from '../../calc/quantity';
import { quote } from '../../calc/text';
import { unit } from '../../calc/unit';
import type { Naming, Section, Working } from '../../calc/working';
import type { AreaRow } from './area-inputs';
import type { CheckValues } from './coefficients';
import type { TownArea } from './districts';
import { reportSlip, formatOutOfRange, formatReplacement } from './range-checks';
import { MAX_PEOPLE, PEOPLE, PER_CAPITA, WATER_UNIT } from './terms';

/** 1000 litres over 365 days, as the manual rounds it. */
const LITRES_A_DAY = constant('2.74', unit('升/(立方米·天)'));

// 4-1: q = 2.74 Q_用 / R_用
const perCapita = (Q: Quantity, R: Quantity): Quantity => LITRES_A_DAY.times(Q).over(R).to(PER_CAPITA);

// Thresholds of warnings that are not the manual's: water users per resident, and one item's share of the lower limit.
const MIN_USER_RATIO = constant(0.1);
const MAX_USER_RATIO = constant(10);
const MIN_ITEM_SHARE = constant(0.05);

/** A row's water use as it was typed: its total, or those of its items that apply. */
function waterTerms({ waterUse, waterItems: items, $: row }: AreaRow): Quantity[] {
  if (row.applies('waterUse')) return [waterUse];
  return (['first', 'second', 'third'] as const).filter((key) => items.$.applies(key)).map((key) => items[key]);
}

/** The same for its residents. */
export function residentTerms({ population, populationItems: items, $: row }: AreaRow): Quantity[] {
  if (row.applies('population')) return [population];
  return (['first', 'second'] as const).filter((key) => items.$.applies(key)).map((key) => items[key]);
}

export const areaNaming = ({ part }: TownArea, id: string, label: string, symbol: string): Naming => ({
  id: `${part.key}.${id}`,
  label,
  symbol,
  part: part.label,
});

/** An area's figure, with a line of working if it is summed from several rows or items. */
export function sumTerms(section: Section, naming: Naming, terms: readonly Quantity[], unit = PEOPLE): Quantity {
  const total = sum(terms, unit);
  return terms.length > 1 ? section.name(naming, total) : total;
}

function hasImplausibleUsers(row: AreaRow): Test {
  const { waterUsers } = row;
  const share = waterUsers.over(sum(residentTerms(row), PEOPLE));
  return all(waterUsers.above(zero(PEOPLE)), share.outside(MIN_USER_RATIO, MAX_USER_RATIO));
}

/** A resident population in 人 would multiply every result, and no check coefficient would catch it. */
function compareHeadcounts(work: Working, row: AreaRow): void {
  work.reportIf(hasImplausibleUsers(row), () => {
    const residents = residentTerms(row);
    const message =
      `${row.$.where}用水人口 ${formatWithUnit(row.waterUsers)}与常住人口 ${formatWithUnit(sum(residents, PEOPLE))}相差悬殊。` +
      '请核对两者是否均按万人填写。';
    return finding('implausible', message, { level: 'warning', path: residents[0]?.path });
  });
}

/** Either Q_用 or R_用 may be in the wrong unit. The resident population tells which. */
function reportUseSlip(work: Working, row: AreaRow, { low, high }: CheckValues): void {
  const { waterUsers, $: scope } = row;
  const terms = waterTerms(row);
  if (hasImplausibleUsers(row).holds || waterUsers.above(constant(MAX_PEOPLE, PEOPLE)).holds) {
    const measure = perCapita(sum(terms, WATER_UNIT), waterUsers);
    reportSlip(work, scope, { figure: waterUsers, measure, inverse: true, low, high });
    return;
  }
  for (const figure of terms) {
    const measure = perCapita(figure, waterUsers);
    if (terms.length === 1) reportSlip(work, scope, { figure, measure, low, high });
    // One item of several may well be small, but cannot be above the range by itself.
    else if (measure.above(high).holds)
      reportSlip(work, scope, { figure, measure, low: low.times(MIN_ITEM_SHARE), high });
  }
}

/** The first blank cell that leaves formula 4-1 without data. A blank item beside filled ones is `missing`. */
function findBlank(row: AreaRow): Quantity | undefined {
  const water = waterTerms(row);
  if (!water.some(({ given }) => given)) return water[0];
  return row.waterUsers.given ? undefined : row.waterUsers;
}

/** q for formula 4-3: the result of formula 4-1, or the table's mean if that is out of range or has no data. */
export function perCapitaUse(listed: Section, area: TownArea, range: CheckValues): Quantity {
  const { work } = listed;
  const quiet = work.section(listed.step, listed.title, { id: 'areas', quiet: true });
  const { rows, part } = area;
  const naming = areaNaming(area, 'checkedUse', '校核后的人均日生活用水量', 'q');
  const adjusted = (cause: string, remedy: string, field: Quantity | undefined) =>
    finding('adjusted', `${quote(part.label)}${cause}，${formatReplacement(range)}。${remedy}`, { path: field?.path });
  const withoutData = (field: Quantity | undefined) =>
    range.mean.value
      ? range.mean.flag(adjusted('缺用水量或用水人口，无法计算人均日生活用水量', '有数据的请补填。', field))
      : range.mean;
  for (const row of rows) work.part(compareHeadcounts, row);

  const blank = rows.map(findBlank).find(Boolean);
  if (blank) return listed.name({ ...naming, note: '没有用水数据，取平均值' }, withoutData(blank));

  const uses = rows.flatMap(waterTerms);
  const headcounts = rows.map(({ waterUsers }) => waterUsers);
  const Q = sumTerms(listed, areaNaming(area, 'waterUse', '城镇综合生活用水量', 'Q_用'), uses, WATER_UNIT);
  const R = sumTerms(listed, areaNaming(area, 'waterUsers', '用水人口', 'R_用'), headcounts);
  const hasNoUsers = R.isZero();
  const surveyed = (hasNoUsers.holds ? quiet : listed).name(
    { ...areaNaming(area, 'perCapitaUse', '人均日生活用水量', 'q'), formula: '4-1' },
    perCapita(Q, R),
  );

  const isOutside = surveyed.outside(range.low, range.high);
  if (isOutside.holds) for (const row of rows) reportUseSlip(work, row, range);
  const checked = surveyed
    .except(isOutside, range.mean)
    .flagIf(isOutside, () =>
      adjusted(`的人均日生活用水量${formatOutOfRange(surveyed, range)}`, '请核对用水量和用水人口。', uses[0]),
    )
    .except(hasNoUsers, hasNoUsers.holds ? withoutData(headcounts[0]) : range.mean);
  // A figure that passes its check is not listed a second time.
  return (isOutside.holds || hasNoUsers.holds ? listed : quiet).name(naming, checked);
}
