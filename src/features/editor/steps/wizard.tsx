import { useState } from 'react';
import { useLocation, useParams } from 'react-router';
import type { Step } from '../../../engine/methods/definition/method';
import { REPORT_STEP, stepsOf, UNIT_STEP } from '../../../engine/records/steps';
import { useOpenRecord } from '../../../ui/contexts';
import { buttonClass } from '../../../ui/controls/button';
import { RecordLink, useLinkedPlace } from '../../../ui/record-link';
import { Redirect } from '../../../ui/redirect';
import { routes } from '../../../ui/routes';
import { Heading } from '../form/heading';
import { WorkingPanel } from '../working/working-panel';
import { Frame } from './frame';
import { Namesake } from './namesake';
import { NextRecord } from './next-record';
import { Report } from './report';
import { ScopeNotes } from './scope-notes';
import { StepBody } from './step-body';

function StepList({ steps, current }: { readonly steps: readonly Step[]; readonly current: Step }) {
  const { assessment, stepOf, addresses } = useOpenRecord();
  const faulty = new Set(assessment.findings.filter(({ level }) => level === 'error').map(stepOf));
  const markOf = (step: Step, index: number) => {
    if (index >= steps.indexOf(current)) return index + 1;
    return faulty.has(step.id) ? <span aria-label="未完成">!</span> : <span aria-label="已完成">✓</span>;
  };
  return (
    <nav aria-label="步骤">
      <ol className="steps">
        {steps.map((step, index) => (
          <li
            key={step.id}
            className={index < steps.indexOf(current) && faulty.has(step.id) ? 'step-faulty' : undefined}
          >
            <RecordLink to={addresses.step(step.id)} aria-current={step === current ? 'step' : undefined}>
              <span className="step-mark">{markOf(step, index)}</span>
              {step.title}
            </RecordLink>
          </li>
        ))}
      </ol>
    </nav>
  );
}

/** Leads to the place that the link names, or else to the first step that needs work. */
export function Resume() {
  const { assessment, stepOf, addresses } = useOpenRecord();
  const { search } = useLocation();
  const { field, id } = useLinkedPlace();
  if (field || id) {
    // 填报 lists every finding, so it serves for one whose field has gone.
    const step = stepOf({ path: field, id }) ?? REPORT_STEP.id;
    return <Redirect to={{ pathname: addresses.step(step), search }} state={{ field, id }} />;
  }
  const faulty = new Set(assessment.findings.filter(({ level }) => level === 'error').map(stepOf));
  const step = stepsOf(assessment.method).find(({ id }) => faulty.has(id)) ?? REPORT_STEP;
  return <Redirect to={{ pathname: addresses.step(step.id), search }} />;
}

export function Wizard() {
  const { assessment, addresses } = useOpenRecord();
  const { id, method } = assessment;
  const { step: stepId } = useParams();
  const steps = stepsOf(method);
  const index = steps.findIndex((each) => each.id === stepId);
  const [previous, step, next] = [steps[index - 1], steps[index], steps[index + 1]];
  // Going back to a step shows what it lacks.
  const [furthest, setFurthest] = useState(index);
  if (index > furthest) setFurthest(index);
  if (!step) return <Resume />;

  const buttons = (
    <>
      {previous && (
        <RecordLink className={buttonClass()} to={addresses.step(previous.id)}>
          上一步
        </RecordLink>
      )}
      {!next && <NextRecord layout="steps" />}
      <RecordLink
        className={buttonClass({ variant: 'primary' })}
        data-next
        to={next ? addresses.step(next.id) : routes.sheet(id)}
      >
        {next ? `下一步：${next.title}` : '查看并打印核算表'}
      </RecordLink>
    </>
  );
  return (
    <>
      <StepList steps={steps} current={step} />
      <Frame
        page={step.id}
        showsAll={index < furthest}
        notice={(step === UNIT_STEP || step === REPORT_STEP) && <Namesake />}
        buttons={buttons}
        aside={step === UNIT_STEP ? <ScopeNotes /> : <WorkingPanel step={step.id} />}
      >
        <h2>{step.title}</h2>
        {step === UNIT_STEP && <Heading />}
        {step === REPORT_STEP && <Report />}
        {method.steps.includes(step) && <StepBody step={step} />}
      </Frame>
    </>
  );
}
