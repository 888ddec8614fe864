import { Input, Radio } from 'antd';
import { useState } from 'react';
import { asksFugitive, mayEscape, type Outlet, type OutletQuestion, type OutletReply } from '../../engine/aggregate';
import { NO_OUTLET } from '../../engine/calc';
import { outletKey } from '../../engine/records';

interface Props {
  readonly question: OutletQuestion;
  /** Names the rows, for a screen reader. */
  readonly title: string;
  readonly outlets: readonly Outlet[];
  readonly reply: OutletReply;
  readonly onChange: (reply: OutletReply) => void;
}

function ThroughField({ question: { emitters }, title, reply, onChange }: Props) {
  const isWhole = emitters.some(mayEscape);
  return (
    <div className="outlet-reply">
      <span>{isWhole ? '是否全部经此排放口排放，没有无组织排放要另计？' : '是否经此排放口排放？'}</span>
      <Radio.Group
        aria-label={`${title}是否经此排放口排放`}
        value={reply.isThrough}
        onChange={({ target }) => onChange({ isThrough: target.value === true })}
        options={[
          { value: true, label: '是，取监测值' },
          { value: false, label: '否，另行相加' },
        ]}
      />
    </div>
  );
}

/** No outlet's name is blank. */
const ANOTHER = '';

function OutletField({ question: { rows, monitors }, title, outlets, reply, onChange }: Props) {
  const [isTyping, setTyping] = useState(false);
  const { outlet: own = '', substance } = rows[0] ?? {};
  const medium = substance?.medium ?? '废气';
  const named = outlets.flatMap(({ name, media }) => (name && media.includes(medium) ? name : []));
  const measured = monitors.map(({ record }) => record.outlet.trim());
  const options = outletKey(own)
    ? [...measured.map((value) => ({ value, label: `就是 ${value}` })), { value: own, label: '不是，是另一个排放口' }]
    : [
        ...[...named, ...(medium === '废水' ? [] : [NO_OUTLET])].map((value) => ({ value, label: value })),
        { value: ANOTHER, label: '其他排放口' },
      ];
  function choose(outlet: string): void {
    setTyping(outlet === ANOTHER);
    onChange({ outlet });
  }
  return (
    <div className="outlet-reply">
      <span>{outletKey(own) ? `此处填的是“${own}”，是否为监测的排放口？` : '经何处排放？'}</span>
      <Radio.Group
        aria-label={`${title}的排放口`}
        value={isTyping ? ANOTHER : reply.outlet}
        onChange={({ target }) => choose(String(target.value))}
        options={options}
      />
      {isTyping && (
        <Input
          size="small"
          aria-label={`${title}的排放口名称`}
          placeholder="名称或编号"
          value={reply.outlet}
          onChange={({ target }) => onChange({ outlet: target.value })}
        />
      )}
    </div>
  );
}

function FugitiveField({ question: { kind, rows }, title, reply, onChange }: Props) {
  const { outlet, isThrough, collection } = reply;
  const canCollect = rows.some(({ paths }) => paths.collection);
  return (
    <div className="outlet-reply">
      <span>{kind === 'fugitive' && '经此排放口排放，但未填写收集效率。'}是否有须另计的无组织排放？</span>
      <Radio.Group
        aria-label={`${title}的无组织排放`}
        value={isThrough}
        onChange={({ target }) => onChange({ outlet, isThrough: target.value === true })}
        options={[
          { value: true, label: '没有，全部取监测值' },
          ...(canCollect ? [{ value: false, label: '有，填收集效率' }] : []),
        ]}
      />
      {isThrough === false && (
        <Input
          size="small"
          aria-label={`${title}的收集效率`}
          inputMode="decimal"
          suffix="%"
          value={collection}
          onChange={({ target }) => onChange({ ...reply, collection: target.value })}
        />
      )}
    </div>
  );
}

/** The controls that answer one question about an outlet. */
export function OutletReplyFields(props: Props) {
  const { question, reply } = props;
  return (
    <>
      {question.kind === 'through' && <ThroughField {...props} />}
      {question.kind === 'outlet' && <OutletField {...props} />}
      {asksFugitive(question, reply) && <FugitiveField {...props} />}
    </>
  );
}
