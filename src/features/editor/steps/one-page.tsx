import { useContext, useState } from 'react';
import { useLocation, useNavigate } from 'react-router';
import { leavesOf } from '../../../engine/calc';
import { isFuelTotal } from '../../../engine/methods';
import { citeManual } from '../../../engine/reference';
import { GuideContext, useOpenRecord } from '../../../ui/contexts';
import { isHerdList } from '../../../ui/herd-model';
import { Checks } from '../checks/checks';
import { FactoryGrid } from '../factory/factory-grid';
import { FactoryTotals } from '../factory/factory-totals';
import { FieldHelp } from '../factory/field-help';
import { HeadingFields } from '../form/heading';
import { HourlyYear } from '../hourly/year';
import { Doubts, YearComparison } from '../review/year-comparison';
import { WorkingPanel } from '../working/working-panel';
import { DeclaredPart } from './declared-part';
import { Entries } from './entries';
import { FormFrame } from './frame';
import { LinkedRecords } from './linked-records';
import { Namesake } from './namesake';
import { NextRecord } from './next-record';
import { PackFill, PlantManual, SaveAsPack } from './pack-tools';
import { ExistingPlants, MonitoredConcentrations, PlantCounterpart } from './plant-tools';
import { FuelStrip } from './unit-fuel';

/** The whole form on one page, for those who know it. */
export function OnePage() {
  const { assessment, questions } = useOpenRecord();
  const { method, topic } = assessment;
  const { pathname, search } = useLocation();
  const navigate = useNavigate();
  // An answer may change the record's topic, but never the form under the cursor. A guide leaves the grid no room.
  const isGuided = useContext(GuideContext) !== undefined;
  const [hasGrid] = useState(topic.hasGrid && !isGuided);
  const toField = (field?: string) => void navigate({ pathname, search }, { state: { field }, replace: true });

  const buttons = (
    <>
      <PlantCounterpart />
      <NextRecord layout="form" onStay={toField} />
    </>
  );
  const stages = hasGrid ? questions.inputs.find((entry) => entry.kind === 'list') : undefined;
  if (stages) {
    const notice = (
      <>
        <Namesake />
        <FieldHelp />
      </>
    );
    return (
      <FormFrame page="form" notice={notice} buttons={buttons}>
        <div className="factory-heading">
          <HeadingFields isQuick />
        </div>
        <Entries entries={questions.inputs.filter((entry) => entry !== stages && !isFuelTotal(entry))} />
        <PlantManual />
        <FactoryGrid entry={stages} />
        <FuelStrip entries={leavesOf(questions.inputs.filter(isFuelTotal))} />
        <FactoryTotals />
        <SaveAsPack />
        <DeclaredPart />
        <Doubts />
        <YearComparison />
      </FormFrame>
    );
  }
  const notices = (
    <>
      <ExistingPlants />
      <Namesake />
      <MonitoredConcentrations />
    </>
  );
  return (
    <FormFrame page="form" notice={notices} aside={<WorkingPanel />} buttons={buttons}>
      <p className="step-intro">
        依据{citeManual(topic.manual)}。{method.form && `项号是 ${method.form}的。`}
      </p>
      <HeadingFields isQuick />
      <PackFill entries={questions.inputs.filter((entry) => !isHerdList(entry))} />
      <PlantManual />
      <Entries entries={questions.inputs} />
      <SaveAsPack />
      <LinkedRecords />
      <HourlyYear />
      {method.steps.some(({ shows }) => shows === 'checks') && <Checks />}
      <DeclaredPart />
      <Doubts />
      <YearComparison />
    </FormFrame>
  );
}
