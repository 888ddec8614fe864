import { Button, Checkbox, Modal } from 'antd';
import { memo, type ReactNode, useMemo, useState } from 'react';
import { HOUR_STATES } from '../../engine/methods/monitoring/automatic-inputs';
import type { MonitoredMedium } from '../../engine/methods/monitoring/media';
import { accountOf, extentOf, flagTitle } from '../../files/hourly/account';
import { type Choices, interpret, type Interpretation, placeOf, type Remark } from '../../files/hourly/interpret';
import { HOUR_MARKS } from '../../files/hourly/stamps';
import type { Survey } from '../../files/hourly/survey';
import { DATE_ORDERS } from '../../files/hourly/times';
import { useActions, useOpenRecord } from '../../ui/contexts';
import { HourlyColumns, Pick } from './hourly-columns';

const MOST_LISTED = 200;

const RemarkList = memo(function RemarkList(props: { readonly remarks: readonly Remark[]; readonly isAlone: boolean }) {
  const { remarks, isAlone } = props;
  const [count, setCount] = useState(MOST_LISTED);
  return (
    // oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- so that the keyboard can scroll it
    <ul className="hourly-remarks" tabIndex={0}>
      {remarks.slice(0, count).map((remark, at) => (
        <li key={at}>
          <strong>{placeOf(remark, isAlone)}</strong>　{remark.cause}
          <span className="muted">　{[...new Set(remark.table.rows[remark.row - 1])].filter(Boolean).join('，')}</span>
        </li>
      ))}
      {remarks.length > count && (
        <li>
          <Button size="small" onClick={() => setCount(count + MOST_LISTED * 5)}>
            还有 {remarks.length - count} 行，继续显示
          </Button>
        </li>
      )}
    </ul>
  );
});

interface SettingsProps {
  readonly read: Interpretation;
  readonly choices: Choices;
  readonly onChange: (choices: Choices) => void;
}

function Settings({ read: { flags, hourMark, dateOrder }, choices, onChange }: SettingsProps) {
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
        {flags.slice(0, MOST_LISTED).map(({ text, count, state }) => (
          <span key={text}>
            {flagTitle(text)}
            <span className="muted">（{count} 处）按</span>{' '}
            <Pick
              label={`标记 ${flagTitle(text)}`}
              value={state}
              options={HOUR_STATES}
              onPick={(picked) => onChange({ ...choices, flags: new Map(choices.flags).set(text, picked) })}
            />
          </span>
        ))}
        <span className={flags.length > 0 ? 'hourly-hint muted' : 'finding-warning'}>
          {flags.length > 0
            ? '“停运”指排放源停了、没有排放；监测设备停了、校准或故障，是“无效”。'
            : '没有找到状态标记：有数据的小时都按正常计，没有数据的按缺失计，不算停运。'}
        </span>
      </div>
    </>
  );
}

interface Props {
  readonly surveys: readonly Survey[];
  readonly medium: MonitoredMedium;
  /** Set while further files are being read. */
  readonly isBusy: boolean;
  readonly onClose: () => void;
  /** The means to add files. */
  readonly children: ReactNode;
}

/** Shows how files were read, for the user to correct, before anything is stored. */
export function HourlyImport({ surveys, medium, isBusy, onClose, children }: Props) {
  const year = useOpenRecord().assessment.dossier.project.year.trim();
  const { attach } = useActions();
  const [choices, setChoices] = useState<Choices>({});
  const [dropped, setDropped] = useState<readonly Survey[]>([]);
  const taken = useMemo(
    () => surveys.filter((each) => each.blocks.length > 0 && !dropped.includes(each)),
    [surveys, dropped],
  );
  const read = useMemo(() => interpret(taken, medium, choices), [taken, medium, choices]);
  const { columns, questions, readings, unreadable, skipped } = read;
  // She accepts the very rows that she was shown, and no others.
  const [accepted, setAccepted] = useState<readonly Remark[]>();
  const [question, ...further] = questions;
  const outside = readings.filter(({ time }) => !time.startsWith(year)).length;

  function confirm() {
    const tables = taken.map(({ table }) => table);
    attach({ about: accountOf(read, medium, tables), rows: readings });
    onClose();
  }

  const footer = (
    <div className="hourly-footer">
      <output>
        {question ? (
          <span className="finding-error">
            {question}
            {further.length > 0 && `另有 ${further.length} 处要选。`}
          </span>
        ) : (
          `读出 ${extentOf(read)}。`
        )}
        {!question && outside > 0 && (
          <span className="finding-warning">
            其中 {outside} 个不在核算年度（{year} 年）内，不会计入。
          </span>
        )}
      </output>
      {!question && unreadable.length > 0 && (
        <Checkbox
          checked={accepted === unreadable}
          onChange={({ target }) => setAccepted(target.checked ? unreadable : undefined)}
        >
          读不了的 {unreadable.length} 行按缺失处理
        </Checkbox>
      )}
      <Button onClick={onClose}>取消</Button>
      <Button
        type="primary"
        disabled={isBusy || question !== undefined || (unreadable.length > 0 && accepted !== unreadable)}
        onClick={confirm}
      >
        导入
      </Button>
    </div>
  );
  return (
    <Modal
      open
      centered
      className="hourly-import"
      title={`核对${medium}小时数据的读法`}
      width={1120}
      mask={{ closable: false }}
      footer={footer}
      onCancel={onClose}
    >
      <div className="hourly-sources">
        <ul aria-label="文件和工作表">
          {surveys.map((each, at) => (
            <li key={at}>
              <Checkbox
                checked={taken.includes(each)}
                disabled={each.blocks.length === 0}
                onChange={({ target }) =>
                  setDropped(target.checked ? dropped.filter((other) => other !== each) : [...dropped, each])
                }
              >
                {each.table.name}
              </Checkbox>
              <span className={each.blocks.length > 0 ? 'muted' : 'finding-warning'}>
                {each.blocks.length > 0
                  ? [...new Set(each.titles.slice(0, 3).flatMap(({ cells }) => cells))].join(' ')
                  : '没有小时数据'}
              </span>
            </li>
          ))}
        </ul>
        {children}
      </div>
      {unreadable.length > 0 && (
        <section className="hourly-unreadable" aria-label="读不了的行">
          <h3>有 {unreadable.length} 行读不了。可以改正文件后重新导入，或者按缺失处理</h3>
          <RemarkList remarks={unreadable} isAlone={taken.length === 1} />
        </section>
      )}
      {columns.length > 0 && (
        <>
          <HourlyColumns
            columns={columns}
            medium={medium}
            onChange={(key, role) => setChoices({ ...choices, roles: new Map(choices.roles).set(key, role) })}
          />
          <Settings read={read} choices={choices} onChange={setChoices} />
        </>
      )}
      {skipped.length > 0 && (
        <details>
          <summary>跳过了 {skipped.length} 行标题、统计或重复的行</summary>
          <RemarkList remarks={skipped} isAlone={taken.length === 1} />
        </details>
      )}
    </Modal>
  );
}
