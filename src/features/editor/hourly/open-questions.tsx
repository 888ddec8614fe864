import { Checkbox } from 'antd';
import { groupBy, hourLabel } from '../../../engine/calc';
import { countSuspectHours, describeSuspectCause, formatSuspectRun } from '../../../engine/methods';
import { ALL_POINTS, OVERLAP_OPTIONS } from '../../../files/hourly/choices';
import { type HourRuling, type RuledSuspect, rulingsFor } from '../../../files/hourly/rulings';
import { RequiredSelect } from './required-select';
import { MAX_LISTED_ROWS } from './row-notes';
import type { ChoiceProps } from './settings';

const rulingTitle = (ruling: HourRuling): string => (ruling === '照原数计' ? ruling : `按${ruling}计`);

interface RunsProps {
  readonly cause: string;
  readonly runs: readonly RuledSuspect[];
  readonly onRule: (runs: readonly RuledSuspect[], ruling: HourRuling) => void;
}

/** The hours that are suspect for one cause, to be ruled on together or run by run. */
function Runs({ cause, runs, onRule }: RunsProps) {
  const [first, second] = runs;
  if (!first) return null;
  const pick = (label: string, group: readonly RuledSuspect[]) => (
    <RequiredSelect
      label={label}
      value={group.every(({ ruling }) => ruling === group[0]?.ruling) ? group[0]?.ruling : undefined}
      isOptional={group.every(({ ruling }) => ruling)}
      options={rulingsFor(first)}
      format={rulingTitle}
      onChange={(ruling) => onRule(group, ruling)}
    />
  );
  return (
    <li>
      <strong>
        有 {countSuspectHours(runs)} 个小时{cause}
      </strong>
      {second ? '，全部' : `：${formatSuspectRun(first)}`} {pick(cause, runs)}
      {second && (
        <ul className="hourly-runs">
          {runs.slice(0, MAX_LISTED_ROWS).map((run) => (
            <li key={run.key}>
              {formatSuspectRun(run)} {pick(`${cause} ${formatSuspectRun(run)}`, [run])}
            </li>
          ))}
          {runs.length > MAX_LISTED_ROWS && <li className="muted">另有 {runs.length - MAX_LISTED_ROWS} 段</li>}
        </ul>
      )}
    </li>
  );
}

/** What is suspect in the data itself, each with the choice that settles it. */
export function OpenQuestions({ interpretation, choices, onChange }: ChoiceProps) {
  const { points, mismatch, overlaps, suspects } = interpretation;
  const [overlap] = overlaps;
  if (!points.doubt && !mismatch && overlap === undefined && suspects.length === 0) return null;
  function rule(runs: readonly RuledSuspect[], ruling: HourRuling): void {
    onChange({ rulings: new Map([...(choices.rulings ?? []), ...runs.map(({ key }) => [key, ruling] as const)]) });
  }
  return (
    <section className="callout hourly-questions" aria-label="需要确认的事项">
      <ul>
        {points.doubt && (
          <li>
            <strong>{points.doubt}</strong>文件中属于该记录的是{' '}
            <RequiredSelect
              label="监测点"
              value={points.chosen}
              options={points.named.length > 1 ? [...points.named, ALL_POINTS] : points.named}
              onChange={(chosen) => onChange({ point: { among: points.named.join(), chosen } })}
            />
            <span className="muted">　其他监测点的数据，请另建记录导入。</span>
          </li>
        )}
        {mismatch && (
          <li>
            <strong>{mismatch}</strong>可能是某一列的单位不对。
            <Checkbox
              checked={choices.mismatch === mismatch}
              onChange={({ target }) => onChange({ mismatch: target.checked ? mismatch : undefined })}
            >
              已核对，按浓度乘以流量计
            </Checkbox>
          </li>
        )}
        {overlap !== undefined && (
          <li>
            <strong>有 {overlaps.length} 个小时与已导入的不一致</strong>：{hourLabel(overlap)}
            {overlaps.length > 1 && '等'}{' '}
            <RequiredSelect
              label="不一致的小时"
              value={choices.overlap}
              options={OVERLAP_OPTIONS}
              onChange={(picked) => onChange({ overlap: picked })}
            />
          </li>
        )}
        {[...groupBy(suspects, describeSuspectCause)].map(([cause, runs]) => (
          <Runs key={cause} cause={cause} runs={runs} onRule={rule} />
        ))}
      </ul>
      {suspects.length > 0 && (
        <p className="hourly-hint muted">
          判断的界限由本软件设定，并非标准的规定。按无效计的小时按缺失补充；所作的选择会印在核算表上。
        </p>
      )}
    </section>
  );
}
