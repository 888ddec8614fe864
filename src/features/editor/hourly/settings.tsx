import { HOUR_STATES } from '../../../engine/methods';
import { flagTitle } from '../../../files/hourly/account';
import type { HourlyChoices } from '../../../files/hourly/choices';
import type { Interpretation } from '../../../files/hourly/interpret';
import { HOUR_MARKS } from '../../../files/hourly/row-times';
import { DATE_ORDERS } from '../../../files/hourly/times';
import { Pick } from './pick';
import { MOST_LISTED } from './remarks';

export interface ChoosingProps {
  readonly read: Interpretation;
  readonly choices: HourlyChoices;
  readonly onChange: (choices: HourlyChoices) => void;
}

/** How the times and the flags are read. */
export function Settings({ read: { flags, hourMark, dateOrder }, choices, onChange }: ChoosingProps) {
  return (
    <>
      <div className="hourly-settings">
        <h3>时间</h3>
        {hourMark.isAsked && (
          <span>
            每行的时间是这一小时的{' '}
            <Pick
              label="每行的时间"
              value={hourMark.value}
              options={HOUR_MARKS}
              titleOf={(mark) => `${mark}（8:00 指 ${mark === '开始' ? '8～9' : '7～8'} 时）`}
              onPick={(mark) => onChange({ ...choices, hourMark: mark })}
            />
          </span>
        )}
        {dateOrder.isAsked && (
          <span>
            日期的顺序是{' '}
            <Pick
              label="日期的顺序"
              value={dateOrder.value}
              options={DATE_ORDERS}
              onPick={(order) => onChange({ ...choices, dateOrder: order })}
            />
          </span>
        )}
        {!hourMark.isAsked && !dateOrder.isAsked && <span className="muted">没有要选的。</span>}
      </div>
      <div className="hourly-settings">
        <h3>标记</h3>
        {flags.slice(0, MOST_LISTED).map((flag) => (
          <span key={flag.key}>
            {flagTitle(flag, flags)}
            <span className="muted">（{flag.count} 处）按</span>{' '}
            <Pick
              label={`标记 ${flagTitle(flag, flags)}`}
              value={flag.state}
              options={HOUR_STATES}
              onPick={(picked) => onChange({ ...choices, flags: new Map(choices.flags).set(flag.key, picked) })}
            />
          </span>
        ))}
        <span className={flags.length > 0 ? 'hourly-hint muted' : 'finding-warning'}>
          {flags.length > 0
            ? '“停运”指排放源停了、没有排放；启炉、停炉的过程中仍有排放，按“正常”计；监测设备停了、校准或故障，是“无效”。'
            : '没有找到状态标记：有数据的小时都按正常计，没有数据的按缺失计，不算停运。'}
        </span>
      </div>
    </>
  );
}
