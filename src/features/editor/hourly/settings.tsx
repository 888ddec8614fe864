import { HOUR_STATES } from '../../../engine/methods';
import { flagTitle } from '../../../files/hourly/account';
import type { HourlyChoices } from '../../../files/hourly/choices';
import type { Interpretation } from '../../../files/hourly/interpret';
import { HOUR_MARKS } from '../../../files/hourly/row-times';
import { DATE_ORDERS } from '../../../files/hourly/times';
import { RequiredSelect } from './required-select';
import { MAX_LISTED_ROWS } from './row-notes';

export interface ChoiceProps {
  readonly interpretation: Interpretation;
  readonly choices: HourlyChoices;
  /** Takes only the choices that change. */
  readonly onChange: (changed: HourlyChoices) => void;
}

/** How the times and the flags are read. */
export function Settings({ interpretation: { flags, hourMark, dateOrder }, choices, onChange }: ChoiceProps) {
  const setOrder = (order: HourlyChoices['dateOrder']) => onChange({ dateOrder: order });
  return (
    <>
      <div className="hourly-settings">
        <h3>时间</h3>
        {hourMark.isAsked && (
          <span>
            每行的时间是这一小时的{' '}
            <RequiredSelect
              label="每行的时间"
              value={hourMark.value}
              options={HOUR_MARKS}
              format={(mark) => `${mark}（8:00 指 ${mark === '开始' ? '8～9' : '7～8'} 时）`}
              onChange={(mark) => onChange({ hourMark: mark })}
            />
          </span>
        )}
        {dateOrder.isAsked && (
          <span>
            日期的顺序是{' '}
            <RequiredSelect label="日期的顺序" value={dateOrder.value} options={DATE_ORDERS} onChange={setOrder} />
          </span>
        )}
        {!hourMark.isAsked && !dateOrder.isAsked && <span className="muted">没有需要选择的事项。</span>}
      </div>
      <div className="hourly-settings">
        <h3>标记</h3>
        {flags.slice(0, MAX_LISTED_ROWS).map((flag) => (
          <span key={flag.key}>
            {flagTitle(flag, flags)}
            <span className="muted">（{flag.count} 处）按</span>{' '}
            <RequiredSelect
              label={`标记 ${flagTitle(flag, flags)}`}
              value={flag.state}
              options={HOUR_STATES}
              onChange={(picked) => onChange({ flags: new Map(choices.flags).set(flag.key, picked) })}
            />
          </span>
        ))}
        <span className={flags.length > 0 ? 'hourly-hint muted' : 'finding-warning'}>
          {flags.length > 0
            ? '“停运”指排放源停了、没有排放；启炉、停炉的过程中仍有排放，按“正常”计；监测设备停了、校准或故障，是“无效”。'
            : '未找到状态标记：有数据的小时都按正常计，没有数据的按缺失计，不算停运。'}
        </span>
      </div>
    </>
  );
}
