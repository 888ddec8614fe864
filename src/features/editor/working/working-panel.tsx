import { memo, useContext, useEffect, useRef, useState, useSyncExternalStore } from 'react';
import { describeLocalEstimate, LOCAL_ESTIMATE } from '../../../engine/aggregate';
import type { Section } from '../../../engine/calc';
import type { Assessment } from '../../../engine/records';
import { LatestContext, useOpenRecord } from '../../../ui/contexts';
import { Button } from '../../../ui/controls/button';
import { Findings } from '../../../ui/controls/findings';
import { Select } from '../../../ui/controls/select';
import { substanceLabel } from '../../../ui/working/pivot';
import { ResultTables } from '../../../ui/working/result-tables';
import { IsTypingContext, SectionInSight, useIsChanging } from './in-sight';
import { isPollutant, WorkingSection } from './working-section';
import './working-panel.css';

/** Past this many in a step, the rest wait for a click, so that a long list does not slow typing. */
const MAX_SECTIONS = 8;

function StepView({ sections, focus }: { readonly sections: readonly Section[]; readonly focus: string }) {
  const [showsAll, setShowsAll] = useState(false);
  const shown = showsAll ? sections : sections.slice(0, MAX_SECTIONS);
  return (
    <>
      {shown.map((section, index) => (
        <SectionInSight key={index}>
          <WorkingSection section={section} focus={focus} />
        </SectionInSight>
      ))}
      {shown.length < sections.length && (
        <Button size="small" disabled={false} onClick={() => setShowsAll(true)}>
          显示其余 {sections.length - shown.length} 段
        </Button>
      )}
    </>
  );
}

interface Props {
  /** The working is scrolled to this step, and later ones show only once they have a figure. Without one, the results lead. */
  readonly step?: string;
}

const Panel = memo(function Panel({ assessment, step }: Props & { readonly assessment: Assessment }) {
  const { method, work, findings } = assessment;
  const current = method.steps.findIndex(({ id }) => id === step);
  const steps = method.steps.map(({ id }, index) => {
    const isAhead = current >= 0 && index > current;
    const isShown = ({ lines, statements }: Section) =>
      statements.length > 0 || lines.some(({ value }) => value !== undefined || !isAhead);
    return { id, sections: work.sections.filter((each) => each.step === id && isShown(each)) };
  });
  const substances = [...new Set(work.resultLines.map(substanceLabel))];
  const firstPollutant = work.resultLines.find(isPollutant);
  const [picked, setPicked] = useState('');
  const focus = substances.includes(picked) ? picked : (firstPollutant && substanceLabel(firstPollutant)) || '';

  const isTyping = useIsChanging(assessment);
  const body = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const start = body.current?.querySelector<HTMLElement>(`[data-step="${step}"]`);
    body.current?.scrollTo(0, start?.offsetTop ?? 0);
  }, [step]);

  return (
    <aside className="frame-aside working-panel" aria-label="计算过程">
      <header>
        <h2>计算过程</h2>
        <span className="muted">点击数字，查看计算依据</span>
        {substances.length > 1 && (
          <label>
            详列 <Select size="small" disabled={false} options={substances} value={focus} onChange={setPicked} />
          </label>
        )}
      </header>
      <div className="working-room">
        <div className="working-body" ref={body}>
          {step === undefined && (
            <section>
              <h3>{describeLocalEstimate(assessment) ? `结果（${LOCAL_ESTIMATE}）` : '结果'}</h3>
              <ResultTables results={work.resultLines.filter(({ name }) => !name?.part)} findings={findings} />
            </section>
          )}
          <IsTypingContext key={step} value={isTyping}>
            {steps.map(({ id, sections }) => (
              <div key={id} data-step={id}>
                <StepView sections={sections} focus={focus} />
              </div>
            ))}
          </IsTypingContext>
          {steps.every(({ sections }) => sections.length === 0) && (
            <p className="empty">填入数据后，此处即时显示计算过程。</p>
          )}
          <Findings findings={findings.filter(({ path, level }) => !path && level === 'warning')} />
        </div>
      </div>
    </aside>
  );
});

/** The working, beside the form. */
export function WorkingPanel({ step }: Props) {
  const { assessment } = useOpenRecord();
  const latest = useContext(LatestContext);
  return <Panel assessment={useSyncExternalStore(latest.subscribe, latest.assessment) ?? assessment} step={step} />;
}
