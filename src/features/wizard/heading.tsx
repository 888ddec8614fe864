import { Alert, Button } from 'antd';
import { useCallback, useState } from 'react';
import { Link } from 'react-router';
import { leavesOf } from '../../engine/core/inputs/entries';
import { unitTitle } from '../../engine/imports/questions';
import { projectName } from '../../engine/records/entities';
import { REGION_NAME } from '../../engine/records/heading';
import { likenessOf } from '../../engine/records/identity';
import { outletOf } from '../../engine/records/outlets';
import { findRegion } from '../../engine/tables/regions';
import { recordsNamed } from '../../storage/dossiers';
import { hasOtherRecords } from '../../storage/projects';
import { joinSubject, splitSubject } from '../../storage/record-edits';
import { changeOtherYears, otherYearsUnit } from '../../storage/shared-units';
import { useActions, useOpenRecord } from '../../ui/contexts';
import { routes } from '../../ui/routes';
import { useFeedback } from '../../ui/use-feedback';
import { useStored } from '../../ui/use-stored';
import { Field } from './field';
import { useFindingsAt } from './shown-findings';

const YEAR = '@project.year';
const CODES = ['censusCode', 'creditCode'] as const;

/** Points out a unit of the same name and region, which may be this one entered before. */
function Namesake() {
  const { id, dossier, method } = useOpenRecord().assessment;
  const { subject, record } = dossier;
  const { seal } = useActions();
  const { attempt } = useFeedback();
  const { projectId } = record;
  const { name } = subject;
  const query = useCallback(() => (name.trim() ? recordsNamed(projectId, name) : undefined), [projectId, name]);
  const named = useStored(query, undefined);
  const other = named?.find(
    ({ dossier: each }) => each.record.subjectId !== record.subjectId && likenessOf(each.subject, subject),
  );
  if (!other || record.forkOf) return null;
  // Joining must lose no code that only this record's unit has.
  const canJoin = method.standing && CODES.every((key) => !subject[key] || other.dossier.subject[key]);
  const join = () => attempt(seal().then(() => joinSubject(id, other.dossier.record.subjectId)));
  return (
    <Alert
      type="info"
      className="namesake"
      title={
        <>
          本项目在这个地区已有同名单位的<Link to={routes.record(other.id)}>记录</Link>，请确认不是重复录入。
        </>
      }
      action={
        canJoin && (
          <Button size="small" onClick={join}>
            是同一单位的另一项
          </Button>
        )
      }
    />
  );
}

function SharedUnit({ count }: { readonly count: number }) {
  const { assessment, isStored } = useOpenRecord();
  const { seal } = useActions();
  const { attempt } = useFeedback();
  const split = () => attempt(seal().then(() => splitSubject(assessment.id, assessment.dossier.subject)));
  return (
    <Alert
      type="info"
      className="shared-unit"
      title={`本单位有 ${count} 条记录。在这里改名称、地区或代码，它们都跟着变。`}
      action={
        isStored && (
          <Button size="small" onClick={split}>
            这条属于别的单位
          </Button>
        )
      }
    />
  );
}

/** A correction is this year's alone, unless the user asks for more. */
function OtherYears() {
  const { id } = useOpenRecord().assessment;
  const { seal } = useActions();
  const { attempt, say } = useFeedback();
  const query = useCallback(() => otherYearsUnit(id), [id]);
  const change = () =>
    attempt(
      seal().then(() => changeOtherYears(id)),
      () => say('别的年度也改了'),
    );
  const unit = useStored(query, undefined);
  if (!unit) return null;
  return (
    <Alert
      type="info"
      className="shared-unit"
      title={`名称、地区或代码只改了本年度的，别的年度仍是${unitTitle({ subject: unit.body, record: { outlet: '' } })}。`}
      action={
        <Button size="small" onClick={change}>
          别的年度也改
        </Button>
      }
    />
  );
}

/** The unit and the year. In a quick form, Enter stops only at what must still be filled in. */
export function Heading({ isQuick = false }: { readonly isQuick?: boolean }) {
  const { assessment, questions, site } = useOpenRecord();
  const { project, subject, record } = assessment.dossier;
  const findingsAt = useFindingsAt();
  // The year is the project's, so here it can be changed only while that touches no other record.
  const query = useCallback(() => hasOtherRecords(record.projectId, assessment.id), [record.projectId, assessment.id]);
  const isYearFixed = useStored(query, false) ?? true;

  const isMeasured = assessment.method.standing === 'automatic' || assessment.method.standing === 'manual';
  const outlets = [...new Set(site.filter((each) => each !== assessment).map(outletOf))].filter(Boolean);
  // Once it has been wrong it stays, or it would go at the keystroke that mends it.
  const [wasYearWrong] = useState(assessment.findings.some(({ path }) => path === YEAR));
  const entries = leavesOf(questions.heading).flatMap((entry) => {
    if (entry.name === YEAR) return !isYearFixed || wasYearWrong ? entry : [];
    if (entry.name !== '@record.outlet') return entry;
    return site.length > 1 || record.outlet !== '' || isMeasured
      ? { ...entry, options: outlets.map((value) => ({ value })) }
      : [];
  });
  const isSkipped = (name: string) =>
    name === REGION_NAME ? findRegion(subject.region) !== undefined : name !== '@subject.name';
  return (
    <>
      {site.length > 1 && <SharedUnit count={site.length} />}
      {entries.map((entry) => (
        <Field
          key={entry.name}
          entry={entry}
          findings={findingsAt(entry.name)}
          isSkipped={isQuick && isSkipped(entry.name)}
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
      <Namesake />
    </>
  );
}
