import { Input, Radio } from 'antd';
import { useId } from 'react';
import {
  type Check,
  DECISION_LABELS,
  formatWithUnit,
  getIn,
  isBlank,
  isConverted,
  type Quantity,
  textOf,
  toNumber,
} from '../../../engine/calc';
import { useActions, useOpenRecord } from '../../../ui/contexts';
import { Findings } from '../../../ui/controls/findings';
import { Select } from '../../../ui/controls/select';
import { VerdictTag } from '../../../ui/controls/verdict-tag';
import { Figure } from '../../../ui/working/figure';
import { findingStatus, useFindingsByPath } from '../form/shown-findings';
import './checks.css';

/** The share of the bar on either side of the range, in per cent. */
const MARGIN = 14;

/** Where a figure stands on the bar, in per cent. Outside the range the scale is squeezed, so that any figure fits. */
function barPosition(figure: Quantity | undefined, { low, high }: Check): number | undefined {
  const [value, from, to] = [figure, low, high].map((each) => {
    const exact = each?.to(low.unit).value;
    return exact && toNumber(exact);
  });
  if (value === undefined || from === undefined || to === undefined) return undefined;
  const width = to - from || to || 1;
  const squeezed = (beyond: number) => 3 + ((MARGIN - 5) * beyond) / (beyond + width);
  if (value < from) return MARGIN - squeezed(from - value);
  if (value > to) return 100 - MARGIN + squeezed(value - to);
  return to === from ? 50 : MARGIN + ((100 - 2 * MARGIN) * (value - from)) / width;
}

/** The filed figure on a bar, between the lower and the upper check value, with the estimate. */
function CheckBar({ check }: { readonly check: Check }) {
  const estimate = barPosition(check.estimate, check);
  const reported = barPosition(check.reported, check);
  return (
    <div className="check-bar">
      <div className="check-track" aria-hidden>
        <span className="check-range" style={{ left: `${MARGIN}%`, right: `${MARGIN}%` }} />
        {estimate !== undefined && <span className="check-estimate" style={{ left: `${estimate}%` }} />}
        {reported !== undefined && (
          <span className={`check-mark check-${check.verdict}`} style={{ left: `${reported}%` }} />
        )}
      </div>
      <div className="check-ends">
        <Figure quantity={check.low} />
        <span>
          <span className="muted">核算值 </span>
          <Figure quantity={check.estimate} withUnit />
        </span>
        <Figure quantity={check.high} />
      </div>
    </div>
  );
}

function ReviewForm({ check }: { readonly check: Check }) {
  const { key, title, filing, advice, estimate } = check;
  const { input } = useOpenRecord().assessment.context.record;
  const { apply, answer } = useActions();
  const id = useId();
  const reasonPath = ['reviewNotes', key, 'reason'];
  const findings = useFindingsByPath()(reasonPath.join('.'));
  // A reason is given for one decision, so each decision starts without one.
  const decide = (decision: unknown) =>
    apply([
      { path: ['review', key], value: decision },
      { path: ['reviewNotes', key], value: { figure: filing.stamp, range: filing.range, reason: '' } },
    ]);

  return (
    <div className="callout review">
      <h4>核查要点</h4>
      <ul>
        {advice.map(({ text, fromManual }) => (
          <li key={text}>
            <span className="tag">{fromManual ? '手册要求' : '本软件提示'}</span> {text}
          </li>
        ))}
      </ul>
      <div data-field={`review.${key}`}>
        <Radio.Group
          name={id}
          aria-label={`${title}的核查结论`}
          value={filing.decision ?? null}
          onChange={({ target }) => decide(target.value)}
          options={[
            { value: 'keep', label: DECISION_LABELS.keep },
            { value: 'replace', label: `${DECISION_LABELS.replace} ${formatWithUnit(estimate)}` },
          ]}
        />
      </div>
      {filing.decision && (
        <div data-field={reasonPath.join('.')}>
          <Input
            aria-label={`${title}的核查理由`}
            placeholder={filing.decision === 'keep' ? '保留的理由（必填），如：查了哪些记录' : '理由（选填）'}
            status={findingStatus(findings)}
            value={textOf(getIn(input, reasonPath))}
            onChange={({ target }) => answer({ path: reasonPath, value: target.value })}
          />
          <Findings findings={findings} />
        </div>
      )}
    </div>
  );
}

function CheckRow({ check }: { readonly check: Check }) {
  const { key, title, filing, units, verdict, reported, estimate } = check;
  const { input } = useOpenRecord().assessment.context.record;
  const { apply } = useActions();
  const id = useId();
  const findings = useFindingsByPath()(`reported.${key}`);
  const typed = textOf(getIn(input, ['reported', key]));
  const isUnitUnset = !filing.figure.given && isBlank(getIn(input, ['reportedUnits', key]));
  const unit = ((isUnitUnset && units[0]) || filing.figure.unit).label;
  // The unit shown is stored with the figure, so that the two always agree.
  const setFigure = (figure: string, unitLabel: string) =>
    apply([
      { path: ['reported', key], value: figure },
      { path: ['reportedUnits', key], value: unitLabel },
    ]);
  const setUnit = (label: string) => setFigure(typed, label);
  const unitLabels = units.map(({ label }) => label);
  const isOutOfRange = verdict !== undefined && verdict !== 'within';
  const needsReview = isOutOfRange && estimate.value && findings.some(({ code }) => code === 'needs-review');

  return (
    <div className="check">
      <div className="check-row">
        <label htmlFor={id}>{title}</label>
        <div className="check-input" data-field={`reported.${key}`}>
          <Input
            id={id}
            inputMode="decimal"
            autoComplete="off"
            placeholder="未填报"
            status={findingStatus(findings)}
            value={typed}
            onChange={({ target }) => setFigure(target.value, unit)}
          />
          {units.length > 1 ? (
            <Select size="small" aria-label={`${title}的单位`} options={unitLabels} value={unit} onChange={setUnit} />
          ) : (
            <span className="unit">{unit}</span>
          )}
        </div>
        <CheckBar check={check} />
        <span>{verdict && <VerdictTag check={check} />}</span>
      </div>
      {reported && isConverted(check) && (
        <p className="help">
          折合 <Figure quantity={reported} withUnit />
          ，按此校核。
        </p>
      )}
      <Findings findings={findings} />
      {(filing.decision || needsReview) && <ReviewForm check={check} />}
    </div>
  );
}

/** 校核: each figure that the facility filed, against the manual's range. */
export function Checks() {
  const checks = [...useOpenRecord().assessment.work.checks.values()];
  if (checks.length === 0) return <p className="empty">按前面所填的情况，手册没有校核系数，直接按核算值填报。</p>;
  return (
    <div className="checks">
      <div className="check-row check-heading muted">
        <span>指标</span>
        <span>填报值</span>
        <span>校核范围（◆ 是填报值）</span>
        <span>校核结果</span>
      </div>
      {checks.map((check) => (
        <CheckRow key={check.key} check={check} />
      ))}
    </div>
  );
}
