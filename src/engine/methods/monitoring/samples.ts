import { datePartsOf, isoDay } from '../../calc/calendar';
import { derive, type Fact, known, mapFact, unknownFact } from '../../calc/fact';
import { type Finding, finding, findingsOf } from '../../calc/finding';
import { type Conditions, OTHER_METHODS } from './conditions';
import { type ManualInput, MONTHS, type SampleRow } from './manual-inputs';
import { ELIGIBILITY } from './rules';

export interface Sample {
  readonly row: SampleRow;
  /** Unset if it has no valid date. */
  readonly time: ReturnType<typeof datePartsOf> | undefined;
}

export const toSample = (row: SampleRow): Sample => ({ row, time: mapFact(row.date, datePartsOf).value });

/** The time in which a sample counts. `months` is set for a seasonal plant. */
export interface Season {
  readonly year: number;
  readonly months?: readonly number[];
}

export function samplingSeason({ productionMonths }: ManualInput, { year }: Conditions): Fact<Season> {
  return derive(year, (value): Fact<Season> => {
    if (!productionMonths.given) return known({ year: value });
    return derive(productionMonths, (picked) => {
      const months = picked.map((month) => MONTHS.indexOf(month) + 1);
      // A plant that works every month is not seasonal, and must sample in every quarter.
      return known({ year: value, months: months.length < MONTHS.length ? months : undefined });
    });
  });
}

export const isInSeason = ({ time }: Sample, { year, months }: Season): boolean =>
  time?.year === year && (months?.includes(time.month) ?? true);

/** A warning for each sample that does not count, being from another year or outside the production months. */
export function outOfSeasonWarnings(samples: readonly Sample[], season: Season): Finding[] {
  return samples
    .filter((each) => !isInSeason(each, season))
    .flatMap(({ row: { date, $ }, time }) => {
      if (date.value === undefined) return [];
      const period = time?.year === season.year ? '生产期' : `核算年度（${season.year} 年）`;
      const message = `${$.where}${isoDay(date.value)} 不在${period}内，这次监测不计。请核对日期。`;
      return finding('adjusted', message, { path: date.path });
    });
}

/**
 * 监测数据使用要求: 全年监测频次不低于每季度 1 次; for a seasonal plant, 生产期内不少于 4 次或不低于每月 1 次.
 * Returns why samples in these months fall short of that, if they do.
 */
function frequencyShortfall(sampled: readonly number[], { year, months }: Season): string | undefined {
  if (!months) {
    const unsampled = [1, 2, 3, 4].filter((quarter) => !sampled.some((month) => Math.ceil(month / 3) === quarter));
    return unsampled.length > 0 ? ` ${year} 年第 ${unsampled.join('、')} 季度没有监测，不足每季度 1 次` : undefined;
  }
  const unsampled = months.filter((month) => !sampled.includes(month));
  const minCount = ELIGIBILITY.leastSeasonalSamples;
  if (unsampled.length === 0 || sampled.length >= minCount) return undefined;
  return `生产期内只监测了 ${sampled.length} 次，不足 ${minCount} 次，${unsampled.join('、')} 月又没有监测`;
}

/** The samples in the season, provided that they are frequent enough. `label` names what was sampled. */
export function eligibleSamples(samples: readonly Sample[], season: Season, label: string): Fact<readonly Sample[]> {
  const undated = samples.filter(({ time }) => !time);
  if (undated.length > 0) return unknownFact(...findingsOf(undated.map(({ row }) => row.date)));
  const inSeason = samples.filter((each) => isInSeason(each, season));
  const months = inSeason.map(({ time }) => time?.month ?? 0);
  const cause = frequencyShortfall(months, season);
  if (!cause) return known(inSeason);
  const message = `${label}在${cause}，手工监测数据不能用于核算。漏填的请补上；否则${OTHER_METHODS}`;
  return unknownFact(finding('ineligible', message, { path: ['samples'] }));
}
