import { useState } from 'react';
import { useLocation, useParams } from 'react-router';
import { isAreaMethod, type Step } from '../../../engine/methods';
import { REPORT_STEP, SUBJECT_STEP, wizardSteps } from '../../../engine/records';
import { type OpenRecord, useOpenRecord } from '../../../ui/contexts';
import { buttonClass } from '../../../ui/controls/button';
import { useLayout } from '../../../ui/data/use-layout';
import { RecordLink, useLinkTarget } from '../../../ui/record-link';
import { Redirect } from '../../../ui/redirect';
import { routes } from '../../../ui/routes';
import { HeadingFields } from '../form/heading';
import { WorkingPanel } from '../working/working-panel';
import { FormFrame } from './frame';
import { Namesake } from './namesake';
import { NextRecord } from './next-record';
import { ExistingPlants, MonitoredConcentrations } from './plant-tools';
import { Report } from './report';
import { ScopeNotes } from './scope-notes';
import { StepBody } from './step-body';

const findStepsWithErrors = ({ assessment, findStep }: OpenRecord) =>
  new Set(assessment.findings.filter(({ level }) => level === 'error').map(findStep));

function StepList({ steps, current }: { readonly steps: readonly Step[]; readonly current: Step }) {
  const open = useOpenRecord();
  const withErrors = findStepsWithErrors(open);
  const isPast = (step: Step) => steps.indexOf(step) < steps.indexOf(current);
  const mark = (step: Step) =>
    withErrors.has(step.id) ? <span aria-label="未完成">!</span> : <span aria-label="已完成">✓</span>;
  return (
    <nav aria-label="步骤">
      <ol className="steps">
        {steps.map((step, index) => (
          <li key={step.id} className={isPast(step) && withErrors.has(step.id) ? 'step-with-errors' : undefined}>
            <RecordLink to={open.addresses.step(step.id)} aria-current={step === current ? 'step' : undefined}>
              <span className="step-mark">{isPast(step) ? mark(step) : index + 1}</span>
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
  const open = useOpenRecord();
  const { assessment, findStep, addresses } = open;
  const { search } = useLocation();
  const { field, id } = useLinkTarget();
  if (field || id) {
    // 填报 lists every finding, so it serves for one whose field has gone.
    const step = findStep({ path: field, id }) ?? REPORT_STEP.id;
    return <Redirect to={{ pathname: addresses.step(step), search }} state={{ field, id }} />;
  }
  const withErrors = findStepsWithErrors(open);
  const isNewArea = !open.isStored && isAreaMethod(assessment.method);
  // A new record skips only a heading that is already complete.
  const needsWork = (step: Step) => withErrors.has(step.id) || (isNewArea && step !== SUBJECT_STEP);
  const step = wizardSteps(assessment.method).find(needsWork) ?? REPORT_STEP;
  return <Redirect to={{ pathname: addresses.step(step.id), search }} />;
}

/** Opens a record in the layout that the user last switched to. */
export function Reopen() {
  const { assessment, addresses, findStep } = useOpenRecord();
  const layout = useLayout(assessment.topic.id);
  const { search } = useLocation();
  const { field, id } = useLinkTarget();
  if (!layout) return null;
  // Only 填报 lists a finding whose field has gone.
  if (layout === 'steps' || ((field || id) && !findStep({ path: field, id }))) return <Resume />;
  return <Redirect to={{ pathname: addresses.form, search }} state={{ field, id }} />;
}

export function Wizard() {
  const { assessment, addresses } = useOpenRecord();
  const { id, method } = assessment;
  const { step: stepId } = useParams();
  const steps = wizardSteps(method);
  const index = steps.findIndex((each) => each.id === stepId);
  const [previous, step, next] = [steps[index - 1], steps[index], steps[index + 1]];
  // Going back to a step shows what is missing from it.
  const [furthest, setFurthest] = useState(index);
  if (index > furthest) setFurthest(index);
  if (!step) return <Resume />;

  const nextPath = next ? addresses.step(next.id) : routes.sheet(id);
  const buttons = (
    <>
      {previous && (
        <RecordLink className={buttonClass()} to={addresses.step(previous.id)}>
          上一步
        </RecordLink>
      )}
      {!next && <NextRecord layout="steps" />}
      <RecordLink className={buttonClass({ variant: 'primary' })} data-next to={nextPath}>
        {next ? `下一步：${next.title}` : '查看并打印核算表'}
      </RecordLink>
    </>
  );
  return (
    <>
      <StepList steps={steps} current={step} />
      <FormFrame
        page={step.id}
        showsAll={index < furthest}
        notice={
          <>
            {step === SUBJECT_STEP && <ExistingPlants />}
            {(step === SUBJECT_STEP || step === REPORT_STEP || (index === 1 && isAreaMethod(method))) && <Namesake />}
            {step !== SUBJECT_STEP && <MonitoredConcentrations />}
          </>
        }
        buttons={buttons}
        aside={step === SUBJECT_STEP ? <ScopeNotes /> : <WorkingPanel step={step.id} />}
      >
        <h2>{step.title}</h2>
        {step === SUBJECT_STEP && <HeadingFields />}
        {step === REPORT_STEP && <Report />}
        {method.steps.includes(step) && <StepBody step={step} />}
      </FormFrame>
    </>
  );
}
