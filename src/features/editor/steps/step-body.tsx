import { isItemNumber, Scope } from '../../../engine/calc';
import type { Step } from '../../../engine/methods';
import { entriesInStep } from '../../../engine/records';
import { useOpenRecord } from '../../../ui/contexts';
import { Findings } from '../../../ui/controls/findings';
import { findCoefficients, CoefficientTables, Statements } from '../../../ui/working/coefficient-tables';
import { ResultTables } from '../../../ui/working/result-tables';
import { RowNotes } from '../../../ui/working/row-notes';
import { Checks } from '../checks/checks';
import { HourlyYear } from '../hourly/year';
import { Entries } from './entries';
import { LinkedRecords } from './linked-records';
import { PackFill, PlantManual, SaveAsPack } from './pack-tools';

function Coefficients({ step, showsErrors }: { readonly step: string; readonly showsErrors: boolean }) {
  const { work, findings, topic } = useOpenRecord().assessment;
  const sections = work.sections.filter((section) => section.step === step);
  const lines = findCoefficients(sections);
  if (lines.length === 0) {
    // What keeps the coefficients from being found was asked for in an earlier step.
    const causes = new Set(
      sections.flatMap((section) => section.lines.flatMap((line) => line.findings.map(({ message }) => message))),
    );
    return showsErrors ? <Findings findings={findings.filter(({ message }) => causes.has(message))} linked /> : null;
  }
  const ids = new Set(sections.flatMap((section) => section.lines.map(({ name }) => name?.id)));
  const messages = new Set(lines.flatMap((line) => line.findings.map(({ message }) => message)));
  return (
    <section className="step-coefficients" aria-label="查到的系数">
      <h3>查到的系数</h3>
      <Statements sections={sections} />
      <CoefficientTables lines={lines} within={topic.manual} />
      <RowNotes rows={work.rows} className="line-remark" />
      <Findings findings={findings.filter(({ id, message }) => id && (ids.has(id) || messages.has(message)))} />
      <p className="help">点击系数，可以看到它在手册表格中的位置，也可以改用有依据的其他数值。</p>
    </section>
  );
}

/** One of the manual's steps: its fields, and what it shows. */
export function StepBody({ step }: { readonly step: Step }) {
  const { assessment, questions } = useOpenRecord();
  const { work, method, findings, resolved } = assessment;
  const intro = new Scope(method.fields, resolved.input).resolve(step.intro);
  const entries = entriesInStep(questions.inputs, step.id);
  const lines = new Set(work.sections.flatMap((section) => (section.step === step.id ? section.lines : [])));
  return (
    <>
      {intro && <p className="step-intro">{intro}</p>}
      {method.form && entries.some(({ item }) => isItemNumber(item)) && !intro?.includes(method.form) && (
        <p className="help">左边的项号是 {method.form}的。</p>
      )}
      <PackFill entries={entries} />
      {step === method.steps[0] && <PlantManual />}
      <Entries entries={entries} step={step.id} />
      {step === method.steps[0] && <SaveAsPack />}
      {step.shows === 'coefficients' && <Coefficients step={step.id} showsErrors={entries.length === 0} />}
      {step.shows === 'checks' && <Checks />}
      {step.shows === 'links' && <LinkedRecords />}
      {step.shows === 'series' && <HourlyYear showsErrors />}
      {!step.shows && entries.length === 0 && (
        <ResultTables results={[...work.results.values()].filter((result) => lines.has(result))} findings={findings} />
      )}
    </>
  );
}
