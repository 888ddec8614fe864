import { formatWithUnit } from '../../calc/describe';
import { finding } from '../../calc/finding';
import { all, constant, type Quantity, sum, type Test, zero } from '../../calc/quantity';
import { quote } from '../../calc/text';
import { unit } from '../../calc/unit';
import type { Naming, Section, Working } from '../../calc/working';
import type { AreaRow } from './area-inputs';
import type { CheckValues } from './coefficients';
import type { Area } from './districts';
import { askAboutSlip, outOfRange, replacedBy } from './questions';
import { MOST_PEOPLE, PEOPLE, PER_CAPITA, WATER } from './terms';

/** 1000 litres over 365 days, as formula 4-1 rounds it. */
const LITRES_A_DAY = constant('2.74', unit('升/(立方米·天)'));

// The limits of our own questions.
const FEWEST_USERS = constant(0.1);
const MOST_USERS = constant(10);
const SMALLEST_ITEM = constant(0.05);

const perCapita = (use: Quantity, users: Quantity): Quantity => LITRES_A_DAY.times(use).over(users).to(PER_CAPITA);

/** A row's figure as it was typed: its total, or those of its items that apply. */
function termsOf<K extends string>(
  row: AreaRow,
  total: 'waterUse' | 'population',
  items: Readonly<Record<K, Quantity>> & Pick<AreaRow, '$'>,
  keys: readonly K[],
): readonly Quantity[] {
  return row.$.applies(total) ? [row[total]] : keys.filter((key) => items.$.applies(key)).map((key) => items[key]);
}

const waterOf = (row: AreaRow) => termsOf(row, 'waterUse', row.waterItems, ['first', 'second', 'third']);
export const residentsOf = (row: AreaRow) => termsOf(row, 'population', row.populationItems, ['first', 'second']);

export const namingIn = ({ part }: Area, id: string, label: string, symbol: string): Naming => ({
  id: `${part.key}.${id}`,
  label,
  symbol,
  part: part.label,
});

/** An area's figure, with a line of working if it is summed from several rows or items. */
export function summed(section: Section, naming: Naming, terms: readonly Quantity[], into = PEOPLE): Quantity {
  const total = sum(terms, into);
  return terms.length > 1 ? section.name(naming, total) : total;
}

function usersAreOdd(row: AreaRow): Test {
  const { waterUsers } = row;
  const share = waterUsers.over(sum(residentsOf(row), PEOPLE));
  return all(waterUsers.above(zero(PEOPLE)), share.outside(FEWEST_USERS, MOST_USERS));
}

/** A resident population in 人 would multiply every result, and no check coefficient would catch it. */
function compareHeadcounts(work: Working, row: AreaRow): void {
  work.reportIf(usersAreOdd(row), () => {
    const residents = residentsOf(row);
    const message =
      `${row.$.where}用水人口 ${formatWithUnit(row.waterUsers)}与常住人口 ${formatWithUnit(sum(residents, PEOPLE))}相差悬殊。` +
      '请核对两者是不是都按万人填的。';
    return finding('implausible', message, { level: 'warning', path: residents[0]?.path });
  });
}

/** Either side of formula 4-1 may have slipped. The resident population tells which. */
function askAboutUse(work: Working, row: AreaRow, { low, high }: CheckValues): void {
  const { waterUsers, $: at } = row;
  const terms = waterOf(row);
  if (usersAreOdd(row).holds || waterUsers.above(constant(MOST_PEOPLE, PEOPLE)).holds) {
    const measure = perCapita(sum(terms, WATER), waterUsers);
    askAboutSlip(work, at, { figure: waterUsers, measure, inverse: true, low, high });
    return;
  }
  for (const figure of terms) {
    const measure = perCapita(figure, waterUsers);
    if (terms.length === 1) askAboutSlip(work, at, { figure, measure, low, high });
    // One item of several may well be small, but cannot be above the range by itself.
    else if (measure.above(high).holds)
      askAboutSlip(work, at, { figure, measure, low: low.times(SMALLEST_ITEM), high });
  }
}

/** The first cell whose being blank leaves formula 4-1 without data. A blank item beside filled ones is `missing`. */
function blankIn(row: AreaRow): Quantity | undefined {
  const water = waterOf(row);
  if (!water.some(({ given }) => given)) return water[0];
  return row.waterUsers.given ? undefined : row.waterUsers;
}

export interface WaterSections {
  readonly listed: Section;
  readonly quiet: Section;
}

/** Formula 4-1 and its check: the daily use per person that formula 4-3 takes. */
export function perCapitaUse({ listed, quiet }: WaterSections, area: Area, range: CheckValues): Quantity {
  const { work } = listed;
  const { rows, part } = area;
  const naming = namingIn(area, 'checkedUse', '校核后的人均日生活用水量', 'q');
  const adjusted = (cause: string, remedy: string, at: Quantity | undefined) =>
    finding('adjusted', `${quote(part.label)}${cause}，${replacedBy(range)}。${remedy}`, { path: at?.path });
  const withoutData = (at: Quantity | undefined) =>
    range.mean.value
      ? range.mean.flag(adjusted('缺用水量或用水人口，算不出人均日生活用水量', '有数据的请补填。', at))
      : range.mean;
  for (const row of rows) work.part(compareHeadcounts, row);

  const blank = rows.map(blankIn).find(Boolean);
  if (blank) return listed.name({ ...naming, note: '没有用水数据，取平均值' }, withoutData(blank));

  const uses = rows.flatMap(waterOf);
  const headcounts = rows.map(({ waterUsers }) => waterUsers);
  const use = summed(listed, namingIn(area, 'waterUse', '城镇综合生活用水量', 'Q_用'), uses, WATER);
  const users = summed(listed, namingIn(area, 'waterUsers', '用水人口', 'R_用'), headcounts);
  const hasNoUsers = users.isZero();
  const surveyed = (hasNoUsers.holds ? quiet : listed).name(
    { ...namingIn(area, 'perCapitaUse', '人均日生活用水量', 'q'), formula: '4-1' },
    perCapita(use, users),
  );

  const isOutside = surveyed.outside(range.low, range.high);
  if (isOutside.holds) for (const row of rows) askAboutUse(work, row, range);
  const checked = surveyed
    .except(isOutside, range.mean)
    .flagIf(isOutside, () =>
      adjusted(`的人均日生活用水量${outOfRange(surveyed, range)}`, '请核对用水量和用水人口。', uses[0]),
    )
    .except(hasNoUsers, hasNoUsers.holds ? withoutData(headcounts[0]) : range.mean);
  // A figure that passes its check is not listed a second time.
  return (isOutside.holds || hasNoUsers.holds ? listed : quiet).name(naming, checked);
}
