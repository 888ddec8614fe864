import { isoDay, datePartsOf } from '../../calc/calendar';
import { derive, type Fact, known, unknownFact } from '../../calc/fact';
import { type Finding, finding, findingsOf } from '../../calc/finding';
import { type Conditions, OTHER_METHODS } from './conditions';
import { type Input, MONTHS, type SampleRow } from './manual-inputs';
import { ELIGIBILITY } from './rules';

export interface Sample {
  readonly row: SampleRow;
  /** Unset if it has no valid date. */
  readonly time: ReturnType<typeof datePartsOf> | undefined;
}

export const sampleOf = (row: SampleRow): Sample => ({
  row,
  time: row.date.value === undefined ? undefined : datePartsOf(row.date.value),
});

/** The time in which a sample counts. `months` is set for a seasonal plant. */
export interface Season {
  readonly year: number;
  readonly months?: readonly number[];
}

export function seasonOf({ productionMonths }: Input, { year }: Conditions): Fact<Season> {
  return derive(year, (value): Fact<Season> => {
    if (!productionMonths.given) return known({ year: value });
    return derive(productionMonths, (picked) => {
      const months = picked.map((month) => MONTHS.indexOf(month) + 1);
      // A plant that works every month is not seasonal, and must sample in every quarter.
      return known({ year: value, months: months.length < MONTHS.length ? months : undefined });
    });
  });
}

export const isIn = ({ time }: Sample, { year, months }: Season): boolean =>
  time?.year === year && (months?.includes(time.month) ?? true);

/** Says of each sample from another year, or from outside the production months, that it does not count. */
export function strays(samples: readonly Sample[], season: Season): Finding[] {
  return samples
    .filter((each) => !isIn(each, season))
    .flatMap(({ row: { date, $ }, time }) => {
      if (date.value === undefined) return [];
      const period = time?.year === season.year ? '生产期' : `核算年度（${season.year} 年）`;
      const message = `${$.where}${isoDay(date.value)} 不在${period}内，这次监测不计。请核对日期。`;
      return finding('adjusted', message, { path: date.path });
    });
}

/** Why samples in these months are too few, if they are. */
function shortfall(sampled: readonly number[], { year, months }: Season): string | undefined {
  if (!months) {
    const lacking = [1, 2, 3, 4].filter((quarter) => !sampled.some((month) => Math.ceil(month / 3) === quarter));
    return lacking.length > 0 ? ` ${year} 年第 ${lacking.join('、')} 季度没有监测，不足每季度 1 次` : undefined;
  }
  const lacking = months.filter((month) => !sampled.includes(month));
  const least = ELIGIBILITY.leastSeasonalSamples;
  if (lacking.length === 0 || sampled.length >= least) return undefined;
  return `生产期内只监测了 ${sampled.length} 次，不足 ${least} 次，${lacking.join('、')} 月又没有监测`;
}

/** Those of the samples that count, provided that they are frequent enough. `label` is what they are samples of. */
export function counted(samples: readonly Sample[], season: Season, label: string): Fact<readonly Sample[]> {
  const undated = samples.filter(({ time }) => !time);
  if (undated.length > 0) return unknownFact(...findingsOf(undated.map(({ row }) => row.date)));
  const within = samples.filter((each) => isIn(each, season));
  const months = within.map(({ time }) => time?.month ?? 0);
  const cause = shortfall(months, season);
  if (!cause) return known(within);
  const message = `${label}在${cause}，手工监测数据不能用于核算。漏填的请补上；否则${OTHER_METHODS}`;
  return unknownFact(finding('ineligible', message, { path: ['samples'] }));
}
