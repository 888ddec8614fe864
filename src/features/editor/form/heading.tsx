import { useCallback, useState } from 'react';
import { Link } from 'react-router';
import { isMeasurement } from '../../../engine/aggregate';
import { leavesOf } from '../../../engine/calc';
import {
  isAreaRecord,
  listUnasked,
  outletsOfRecords,
  projectName,
  REGION_PATH,
  YEAR_PATH,
} from '../../../engine/records';
import { findRegion } from '../../../engine/reference';
import { subjectTitle } from '../../../files/import/plan/questions';
import { splitSubject } from '../../../storage/records/record-edits';
import { changeOtherYears, otherYearsSubject } from '../../../storage/records/shared-subjects';
import { useActions, useOpenRecord } from '../../../ui/contexts';
import { useStored } from '../../../ui/data/use-stored';
import { routes } from '../../../ui/routes';
import { useFeedback } from '../../../ui/use-feedback';
import { QuestionField } from './field';
import { Notice } from './notice';
import { useFindingsByPath } from './shown-findings';

function SharedSubject({ count }: { readonly count: number }) {
  const { assessment, isStored } = useOpenRecord();
  const { seal } = useActions();
  const { attempt } = useFeedback();
  const split = () => attempt(seal().then(() => splitSubject(assessment.id, assessment.context.subject)));
  return (
    <Notice type="info" className="shared-unit" buttons={[isStored && { label: '本记录属于其他单位', onClick: split }]}>
      {`本单位有 ${count} 条记录。修改名称、地区或代码后，各记录同步更新。`}
    </Notice>
  );
}

/** A correction is this year's alone, unless the user asks for more. */
function OtherYears() {
  const { id } = useOpenRecord().assessment;
  const { seal } = useActions();
  const { attempt, showSuccess } = useFeedback();
  const query = useCallback(() => otherYearsSubject(id), [id]);
  const save = () => seal().then(() => changeOtherYears(id));
  const button = { label: '同步到其他年度', onClick: () => attempt(save(), () => showSuccess('已同步到其他年度')) };
  const subject = useStored(query);
  if (!subject) return null;
  const message = `名称、地区或代码只改了本年度的，其他年度仍是${subjectTitle({ subject: subject.body, record: { outlet: '' } })}。`;
  return <Notice type="info" className="shared-unit" title={message} buttons={[button]} />;
}

/** The subject and the year. In a quick form, Enter stops only at what must still be filled in. */
export function HeadingFields({ isQuick = false }: { readonly isQuick?: boolean }) {
  const { assessment, questions, subjectRecords, isYearFixed } = useOpenRecord();
  const { project, subject, record } = assessment.context;
  const getFindings = useFindingsByPath();

  const isMeasured = isMeasurement(assessment.method.precedence);
  const outlets = outletsOfRecords(subjectRecords.filter((each) => each !== assessment));
  // A year that was wrong stays editable, or its field would vanish at the keystroke that corrects it.
  const [wasYearWrong] = useState(assessment.findings.some(({ path }) => path === YEAR_PATH));
  // Likewise, what an area's record stored stays editable while it is being cleared.
  const [wereUnasked] = useState(() => listUnasked(assessment.context));
  const unasked = listUnasked(assessment.context).filter((name) => wereUnasked.includes(name));
  const isArea = isAreaRecord(record);
  const entries = leavesOf(questions.heading).flatMap((entry) => {
    if (unasked.includes(entry.name)) return [];
    if (entry.name === YEAR_PATH) return !isYearFixed || wasYearWrong ? entry : [];
    if (entry.name !== '@record.outlet' || isArea) return entry;
    return subjectRecords.length > 1 || record.outlet !== '' || isMeasured
      ? { ...entry, options: outlets.map((value) => ({ value })) }
      : [];
  });
  const isSkipped = (name: string) =>
    isQuick && (name === REGION_PATH ? findRegion(subject.region) !== undefined : isArea || name !== '@subject.name');
  return (
    <>
      {subjectRecords.length > 1 && <SharedSubject count={subjectRecords.length} />}
      {entries.map((entry) => (
        <QuestionField
          key={entry.name}
          entry={entry}
          findings={getFindings(entry.name)}
          isSkipped={isSkipped(entry.name)}
        />
      ))}
      {!assessment.finalised && <OtherYears />}
      {isYearFixed && !wasYearWrong && !isQuick && (
        <div className="field">
          <span />
          <div className="field-label">核算年度</div>
          <div className="field-waiting">
            {project.year} 年
            <span className="muted">
              （随项目“{projectName(project)}”，在<Link to={routes.projects}>项目</Link>页修改）
            </span>
          </div>
        </div>
      )}
    </>
  );
}
