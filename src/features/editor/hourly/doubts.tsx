import { Checkbox } from 'antd';
import { hourLabel } from '../../../engine/calc/calendar';
import { groupBy } from '../../../engine/calc/group-by';
import { causeOf, hoursIn, spanOf } from '../../../engine/methods';
import { ALL_POINTS, OVERLAP_OPTIONS } from '../../../files/hourly/choices';
import { type RuledSuspect, type HourRuling, rulingsFor } from '../../../files/hourly/rulings';
import { Pick } from './pick';
import { MOST_LISTED } from './remarks';
import type { ChoosingProps } from './settings';

const rulingTitle = (ruling: HourRuling): string => (ruling === '照原数计' ? ruling : `按${ruling}计`);

interface RunsProps {
  readonly cause: string;
  readonly runs: readonly RuledSuspect[];
  readonly onRule: (runs: readonly RuledSuspect[], ruling: HourRuling) => void;
}

/** The hours that are doubtful for one cause, to be ruled on together or run by run. */
function Runs({ cause, runs, onRule }: RunsProps) {
  const [first, second] = runs;
  if (!first) return null;
  const pick = (label: string, own: readonly RuledSuspect[]) => (
    <Pick
      label={label}
      value={own.every(({ ruling }) => ruling === own[0]?.ruling) ? own[0]?.ruling : undefined}
      isOptional={own.every(({ ruling }) => ruling)}
      options={rulingsFor(first)}
      titleOf={rulingTitle}
      onPick={(ruling) => onRule(own, ruling)}
    />
  );
  return (
    <li>
      <strong>
        有 {hoursIn(runs)} 个小时{cause}
      </strong>
      {second ? '，全部' : `：${spanOf(first)}`} {pick(cause, runs)}
      {second && (
        <ul className="hourly-runs">
          {runs.slice(0, MOST_LISTED).map((run) => (
            <li key={run.key}>
              {spanOf(run)} {pick(`${cause} ${spanOf(run)}`, [run])}
            </li>
          ))}
          {runs.length > MOST_LISTED && <li className="muted">另有 {runs.length - MOST_LISTED} 段</li>}
        </ul>
      )}
    </li>
  );
}

/** What the figures themselves put in doubt, each with the choice that settles it. */
export function Doubts({ read: { points, mismatch, overlaps, suspects }, choices, onChange }: ChoosingProps) {
  const [overlap] = overlaps;
  if (!points.doubt && !mismatch && overlap === undefined && suspects.length === 0) return null;
  const rule: RunsProps['onRule'] = (runs, ruling) =>
    onChange({
      ...choices,
      rulings: new Map([...(choices.rulings ?? []), ...runs.map(({ key }) => [key, ruling] as const)]),
    });
  return (
    <section className="hourly-doubts" aria-label="需要确认的事项">
      <ul>
        {points.doubt && (
          <li>
            <strong>{points.doubt}</strong>文件中属于这条记录的是{' '}
            <Pick
              label="监测点"
              value={points.chosen}
              options={points.named.length > 1 ? [...points.named, ALL_POINTS] : points.named}
              onPick={(chosen) => onChange({ ...choices, point: { among: points.named.join(), chosen } })}
            />
            <span className="muted">　其他监测点的数据，请另建记录导入。</span>
          </li>
        )}
        {mismatch && (
          <li>
            <strong>{mismatch}</strong>多半是某一列的单位不对。
            <Checkbox
              checked={choices.mismatch === mismatch}
              onChange={({ target }) => onChange({ ...choices, mismatch: target.checked ? mismatch : undefined })}
            >
              已核对，按浓度乘以流量计
            </Checkbox>
          </li>
        )}
        {overlap !== undefined && (
          <li>
            <strong>有 {overlaps.length} 个小时与已导入的不一致</strong>：{hourLabel(overlap)}
            {overlaps.length > 1 && '等'}{' '}
            <Pick
              label="不一致的小时"
              value={choices.overlap}
              options={OVERLAP_OPTIONS}
              onPick={(picked) => onChange({ ...choices, overlap: picked })}
            />
          </li>
        )}
        {[...groupBy(suspects, causeOf)].map(([cause, runs]) => (
          <Runs key={cause} cause={cause} runs={runs} onRule={rule} />
        ))}
      </ul>
      {suspects.length > 0 && (
        <p className="hourly-hint muted">
          判断的界限是本软件定的，不是标准的规定。按无效计的小时按缺失补充；所作的选择会印在核算表上。
        </p>
      )}
    </section>
  );
}
