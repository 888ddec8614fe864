import { Button } from 'antd';
import { memo, useDeferredValue, useEffect, useRef, useState } from 'react';
import type { Quantity } from '../../engine/core/quantity';
import { isVolume } from '../../engine/core/substances';
import type { Section } from '../../engine/core/working';
import type { Assessment } from '../../engine/records/assess';
import { useOpenRecord } from '../../ui/contexts';
import { Findings } from '../../ui/findings';
import { Statements, withoutRangeEnds } from '../../ui/working/coefficient-tables';
import { Line, sectionTitle } from '../../ui/working/line';
import { Matrix } from '../../ui/working/matrix';
import { measureLabel, shared, substanceLabel, tabular } from '../../ui/working/pivot';
import { ResultTables } from '../../ui/working/result-tables';

/** Past this many in a step, the rest wait for a click, so that a long list does not slow typing. */
const MOST_SECTIONS = 8;

const isPollutant = ({ name }: Quantity): boolean => name?.substance !== undefined && !isVolume(name.substance);

function SectionView({ section, focus }: { readonly section: Section; readonly focus: string }) {
  const lines = withoutRangeEnds(section.lines);
  const { table } = tabular(lines, measureLabel);
  const chosen = table.find((line) => substanceLabel(line) === focus) ?? table.find(isPollutant) ?? table[0];
  const inFull = (line: Quantity) =>
    !table.includes(line) ||
    (chosen && substanceLabel(line) === substanceLabel(chosen)) ||
    (!isPollutant(line) && !line.name?.part);
  const others = lines.filter((line) => !inFull(line));
  const partLabel = shared(others, ({ name }) => name?.label) ? ({ name }: Quantity) => name?.part ?? '' : measureLabel;
  return (
    <section>
      <h3>{sectionTitle(section)}</h3>
      <Statements sections={[section]} />
      {lines.filter(inFull).map((line, index) => (
        <Line key={index} line={line} />
      ))}
      <Matrix
        lines={others.filter(({ name }) => !name?.part)}
        corner="其余指标"
        rowOf={substanceLabel}
        columnOf={measureLabel}
      />
      <Matrix
        lines={others.filter(({ name }) => name?.part)}
        corner="其余指标"
        rowOf={partLabel}
        columnOf={substanceLabel}
      />
    </section>
  );
}

function StepView({ sections, focus }: { readonly sections: readonly Section[]; readonly focus: string }) {
  const [showsAll, setShowsAll] = useState(false);
  const shown = showsAll ? sections : sections.slice(0, MOST_SECTIONS);
  return (
    <>
      {shown.map((section, index) => (
        <SectionView key={index} section={section} focus={focus} />
      ))}
      {shown.length < sections.length && (
        <Button size="small" onClick={() => setShowsAll(true)}>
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
  const substances = [...new Set([...work.results.values()].map(substanceLabel))];
  const usual = [...work.results.values()].find(isPollutant);
  const [picked, setPicked] = useState('');
  const focus = substances.includes(picked) ? picked : (usual && substanceLabel(usual)) || '';

  const body = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const start = body.current?.querySelector<HTMLElement>(`[data-step="${step}"]`);
    body.current?.scrollTo(0, start?.offsetTop ?? 0);
  }, [step]);

  return (
    <aside className="frame-aside working-panel" aria-label="计算过程">
      <header>
        <h2>计算过程</h2>
        <span className="muted">点击数字，查看来历</span>
        {substances.length > 1 && (
          <label>
            详列{' '}
            <select value={focus} onChange={({ target }) => setPicked(target.value)}>
              {substances.map((label) => (
                <option key={label}>{label}</option>
              ))}
            </select>
          </label>
        )}
      </header>
      <div className="working-body" ref={body}>
        {step === undefined && (
          <section>
            <h3>结果</h3>
            <ResultTables results={[...work.results.values()].filter(({ name }) => !name?.part)} findings={findings} />
          </section>
        )}
        {steps.map(({ id, sections }) => (
          <div key={id} data-step={id}>
            <StepView sections={sections} focus={focus} />
          </div>
        ))}
        {steps.every(({ sections }) => sections.length === 0) && <p className="empty">填入数据后，这里随填随算。</p>}
        <Findings findings={findings.filter(({ path, level }) => !path && level === 'warning')} />
      </div>
    </aside>
  );
});

/** The working, beside the form. It gives way to typing. */
export function WorkingPanel({ step }: Props) {
  return <Panel assessment={useDeferredValue(useOpenRecord().assessment)} step={step} />;
}
