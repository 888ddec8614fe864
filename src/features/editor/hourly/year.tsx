import { Radio } from 'antd';
import { memo, useDeferredValue, useState } from 'react';
import type { HourlySeries } from '../../../engine/calc';
import { useOpenRecord } from '../../../ui/contexts';
import { Button } from '../../../ui/controls/button';
import { Findings } from '../../../ui/controls/findings';
import { CaptureTable } from '../../../ui/working/hourly/capture-table';
import { groupGaps, GapRules, GapTable, filterPollutants } from '../../../ui/working/hourly/gap-table';
import { YearChart } from './year-chart';
import './hourly.css';

/** Past this many, the rest wait for a click, so that they do not slow typing. */
const MAX_GAPS = 12;

const Year = memo(function Year({ series }: { readonly series: readonly HourlySeries[] }) {
  const [picked, setPicked] = useState('');
  const [showsAll, setShowsAll] = useState(false);
  const pollutants = filterPollutants(series);
  const drawn = series.find(({ label }) => label === picked) ?? pollutants[0] ?? series[0];
  const rows = groupGaps(pollutants);
  const shown = showsAll ? rows : rows.slice(0, MAX_GAPS);
  return (
    <section className="hourly-year" aria-label="全年的小时数据">
      {series.length > 1 && (
        <Radio.Group
          aria-label="图上的指标"
          size="small"
          optionType="button"
          disabled={false}
          options={series.map(({ label }) => label)}
          value={drawn?.label}
          onChange={({ target }) => setPicked(String(target.value))}
        />
      )}
      {drawn && <YearChart series={drawn} />}
      <CaptureTable series={series} />
      <h3>缺失时段{rows.length > 0 && `（${rows.length} 段）`}</h3>
      <GapRules series={series} />
      {rows.some(({ gap }) => gap.value) && (
        <p className="help">点击补充值，可以看到它取自哪个时间，也可以改用有依据的其他数值。</p>
      )}
      <div className="table-scroll">
        <GapTable pollutants={pollutants} rows={shown} />
      </div>
      {shown.length < rows.length && (
        <Button size="small" disabled={false} onClick={() => setShowsAll(true)}>
          显示其余 {rows.length - shown.length} 段
        </Button>
      )}
    </section>
  );
});

/** The year of hourly data, with its capture rates and gaps. As a step of its own it also lists what blocks a result. */
export function HourlyYear({ showsErrors = false }: { readonly showsErrors?: boolean }) {
  const { work, findings } = useDeferredValue(useOpenRecord().assessment);
  const blockers = findings.filter(
    ({ code, path = '', level }) =>
      code === 'ineligible' || (level === 'error' && /^(readings|@project\.year|overrides)/.test(path)),
  );
  return (
    <>
      {showsErrors && <Findings findings={blockers} linked />}
      {work.series.length > 0 && <Year series={work.series} />}
    </>
  );
}
