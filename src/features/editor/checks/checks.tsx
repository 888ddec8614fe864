import { Input, Radio } from 'antd';
import { useId } from 'react';
import { type Check, isConverted } from '../../../engine/calc/checking';
import { formatWithUnit } from '../../../engine/calc/describe';
import { DECISION_LABELS } from '../../../engine/calc/filing';
import { getIn, isBlank, textOf } from '../../../engine/calc/raw';
import { useActions, useOpenRecord } from '../../../ui/contexts';
import { Findings } from '../../../ui/controls/findings';
import { Select } from '../../../ui/controls/select';
import { VerdictTag } from '../../../ui/controls/verdict-tag';
import { Figure } from '../../../ui/working/figure';
import { statusOf, useFindingsAt } from '../form/shown-findings';
import { CheckBar } from './check-bar';
import './checks.css';

function Review({ check }: { readonly check: Check }) {
  const { key, title, filing, advice, estimate } = check;
  const { input } = useOpenRecord().assessment.dossier.record;
  const { apply, answer } = useActions();
  const id = useId();
  const reasonPath = ['reviewNotes', key, 'reason'];
  const faults = useFindingsAt()(reasonPath.join('.'));
  // A reason is given for one decision, so each decision starts without one.
  const decide = (decision: unknown) =>
    apply([
      { path: ['review', key], value: decision },
      { path: ['reviewNotes', key], value: { figure: filing.stamp, range: filing.range, reason: '' } },
    ]);

  return (
    <div className="review">
      <h4>核查什么</h4>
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
            status={statusOf(faults)}
            value={textOf(getIn(input, reasonPath))}
            onChange={({ target }) => answer({ path: reasonPath, value: target.value })}
          />
          <Findings findings={faults} />
        </div>
      )}
    </div>
  );
}

function CheckRow({ check }: { readonly check: Check }) {
  const { key, title, filing, units, verdict, reported, estimate } = check;
  const { input } = useOpenRecord().assessment.dossier.record;
  const { apply } = useActions();
  const id = useId();
  const findings = useFindingsAt()(`reported.${key}`);
  const typed = textOf(getIn(input, ['reported', key]));
  const isUnitOpen = !filing.figure.given && isBlank(getIn(input, ['reportedUnits', key]));
  const unit = ((isUnitOpen && units[0]) || filing.figure.unit).label;
  // The unit on show is stored with the figure, so that the two cannot part.
  const file = (figure: string, unitLabel: string) =>
    apply([
      { path: ['reported', key], value: figure },
      { path: ['reportedUnits', key], value: unitLabel },
    ]);
  const isOut = verdict !== undefined && verdict !== 'within';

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
            status={statusOf(findings)}
            value={typed}
            onChange={({ target }) => file(target.value, unit)}
          />
          {units.length > 1 ? (
            <Select
              size="small"
              aria-label={`${title}的单位`}
              options={units.map(({ label }) => label)}
              value={unit}
              onChange={(picked) => file(typed, picked)}
            />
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
      {(filing.decision || (isOut && estimate.value && findings.some(({ code }) => code === 'needs-review'))) && (
        <Review check={check} />
      )}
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
