import type { KeyboardEvent } from 'react';
import {
  asksOpinion,
  describeSlip,
  describeVerdict,
  type Deviation,
  formatDeviation,
  isUnexplained,
  itemTitle,
} from '../../../engine/aggregate';
import { quote } from '../../../engine/calc';
import { Button } from '../../controls/button';
import { useDeclaration } from './use-declaration';
import './declared.css';

/** Enter goes down the column, and Shift+Enter up. */
export function moveOnEnter({ key, shiftKey, currentTarget, nativeEvent }: KeyboardEvent<HTMLInputElement>): void {
  if (key !== 'Enter' || nativeEvent.isComposing) return;
  const column = [...(currentTarget.closest('table')?.querySelectorAll('input') ?? [])].filter(
    ({ className }) => className === currentTarget.className,
  );
  const next = column[column.indexOf(currentTarget) + (shiftKey ? -1 : 1)];
  next?.focus();
  next?.select();
}

export const NotSaved = () => <small className="finding-error">未保存</small>;

export function VerdictCell({ deviation }: { readonly deviation: Deviation }) {
  const { status, percent } = deviation;
  const level =
    status === 'invalid'
      ? 'finding-error'
      : isUnexplained(deviation) || asksOpinion(deviation)
        ? 'finding-warning'
        : 'muted';
  const slip = describeSlip(deviation);
  return (
    <span className={level}>
      {percent && <strong className="declared-percent">{formatDeviation(deviation)} </strong>}
      {!(percent && status === 'within') && describeVerdict(deviation)}
      {slip && <small>{slip}</small>}
    </span>
  );
}

interface OpinionProps {
  readonly deviation: Deviation;
  /** Tells it from the other rows' fields, together with its item. */
  readonly name?: string;
  readonly onEdit?: () => void;
}

function OpinionField({ deviation, name = '', onEdit }: OpinionProps) {
  const { record, flow, substance, figures, opinion, lapsedOpinion } = deviation;
  const about = { recordId: record.id, field: 'opinion', flow, substance, figures } as const;
  const { shown, hasFailed, type, leave } = useDeclaration(about, { text: opinion });
  function edit(text: string) {
    onEdit?.();
    type({ text });
  }
  function keep() {
    edit(lapsedOpinion);
    leave();
  }
  return (
    <>
      <input
        className="declared-opinion"
        autoComplete="off"
        aria-label={`${name}${itemTitle(deviation)}审核意见`}
        placeholder={asksOpinion(deviation) ? '请填写审核意见' : '选填'}
        required={asksOpinion(deviation)}
        title={shown.text}
        value={shown.text}
        onChange={({ target }) => edit(target.value)}
        onBlur={leave}
        onKeyDown={moveOnEnter}
      />
      {hasFailed && <NotSaved />}
      {lapsedOpinion && !shown.text && asksOpinion(deviation) && (
        <small>
          数据已变动，原意见为{quote(lapsedOpinion)}。
          <Button variant="link" disabled={false} onClick={keep}>
            沿用原意见
          </Button>
        </small>
      )}
    </>
  );
}

/** Empty while there is nothing to judge. New figures take a new field, so that no text passes to them unasked. */
export function OpinionCell(props: OpinionProps) {
  const { id, figures } = props.deviation;
  return figures !== undefined && <OpinionField key={`${id} ${figures}`} {...props} />;
}
