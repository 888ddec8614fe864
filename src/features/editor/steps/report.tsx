import { useMemo } from 'react';
import { Link } from 'react-router';
import {
  editionTitle,
  listResultNotes,
  resultsTable,
  subjectTotals,
  summariseAssessment,
  subjectTotalTable,
} from '../../../engine/aggregate';
import { partName } from '../../../engine/records';
import { useOpenRecord } from '../../../ui/contexts';
import { AddRecordMenu } from '../../../ui/controls/add-record-menu';
import { CopyFigures } from '../../../ui/controls/copy-figures';
import { Findings } from '../../../ui/controls/findings';
import { StateTag } from '../../../ui/controls/state-tag';
import { useSubjectStates } from '../../../ui/data/use-subject-states';
import { routes } from '../../../ui/routes';
import { ResultTables } from '../../../ui/working/result-tables';
import { SubjectTotalView } from '../../../ui/working/subject-total';
import { Doubts, YearComparison } from '../review/year-comparison';
import { DeclaredPart } from './declared-part';
import { PlantCounterpart } from './plant-tools';

function OtherRecords() {
  const { assessment, subjectRecords } = useOpenRecord();
  const summaries = useMemo(() => subjectRecords.map(summariseAssessment), [subjectRecords]);
  const stateOf = useSubjectStates(assessment.context, summaries);
  return subjectRecords
    .filter((each) => each !== assessment)
    .map((each) => (
      <p key={each.id} className="statement">
        <Link to={routes.record(each.id)}>{partName(each)}</Link> <StateTag state={stateOf(each)} />
      </p>
    ));
}

/** The subject's other records, and the way to add one. */
function SubjectRecords() {
  const { assessment, subjectRecords, isStored } = useOpenRecord();
  const { projectId: project, subjectId: subject } = assessment.context.record;
  const edition = editionTitle(assessment.method);
  if (!isStored || (!edition && subjectRecords.length < 2)) return null;
  return (
    <section className="report-part">
      <h3>同一单位的其他记录</h3>
      <p className="help">
        有多台炉、几个排放口，或同一排放口有几种数据的，各建一条记录。它们印在同一份核算表上，并给出合计。
      </p>
      {subjectRecords.length > 1 && <OtherRecords />}
      {edition && (
        <AddRecordMenu size="small" methods={subjectRecords.map(({ method }) => method)} start={{ project, subject }} />
      )}
      {subjectTotals(subjectRecords).map((total) => (
        <div key={total.edition}>
          <p className="table-title">单位合计</p>
          <SubjectTotalView total={total} />
        </div>
      ))}
    </section>
  );
}

/** 填报: the figures to copy onto the census form, and whatever still stands in the way. */
export function Report() {
  const { assessment, subjectRecords } = useOpenRecord();
  const { work, findings, method } = assessment;
  const getTables = () => [resultsTable(assessment), ...subjectTotals(subjectRecords).map(subjectTotalTable)];
  const errors = findings.filter(({ level }) => level === 'error');
  const others = findings.filter(({ level }) => level !== 'error');
  return (
    <>
      {errors.length > 0 && (
        <section className="callout callout-error">
          <h3>还有 {errors.length} 处须处理后方可填报</h3>
          <Findings findings={errors} linked />
        </section>
      )}
      <Doubts />
      <div className="copy-title">
        <p className="step-intro">
          全年的核算结果。{method.resultForm && `请按下表的单位，填入 ${method.resultForm}。`}
        </p>
        {work.results.size > 0 && <CopyFigures size="small" getTables={getTables} />}
      </div>
      <ResultTables results={[...work.results.values()]} findings={findings} />
      {listResultNotes(assessment).map((note) => (
        <p key={note} className="help">
          {note}
        </p>
      ))}
      <div className="plant-counterpart">
        <PlantCounterpart />
      </div>
      {others.length > 0 && (
        <section className="report-part">
          <h3>提醒和说明</h3>
          <Findings findings={others} linked />
        </section>
      )}
      <YearComparison />
      <SubjectRecords />
      <DeclaredPart />
    </>
  );
}
