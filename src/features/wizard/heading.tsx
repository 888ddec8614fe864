import { Alert, Button } from 'antd';
import { useCallback } from 'react';
import { Link } from 'react-router';
import { leavesOf } from '../../engine/core/inputs/entries';
import { projectName } from '../../engine/records/entities';
import { REGION_NAME } from '../../engine/records/heading';
import { findRegion } from '../../engine/tables/regions';
import { joinSubject, recordsNamed } from '../../storage/dossiers';
import { hasOtherRecords } from '../../storage/projects';
import { useActions, useOpenRecord } from '../../ui/contexts';
import { routes } from '../../ui/routes';
import { useFeedback } from '../../ui/use-feedback';
import { useStored } from '../../ui/use-stored';
import { Field } from './field';
import { useFindingsAt } from './shown-findings';

/** Points out a unit of the same name and region, which may be this one entered before. */
function Namesake() {
  const { id, dossier } = useOpenRecord().assessment;
  const { subject, record } = dossier;
  const { seal } = useActions();
  const { attempt } = useFeedback();
  const { projectId } = record;
  const { name } = subject;
  const query = useCallback(() => (name.trim() ? recordsNamed(projectId, name) : undefined), [projectId, name]);
  const named = useStored(query, undefined);
  const other = named?.find(
    ({ dossier: each }) =>
      each.record.subjectId !== record.subjectId &&
      each.subject.name === subject.name &&
      each.subject.region === subject.region,
  );
  if (!other || record.forkOf) return null;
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
        <Button size="small" onClick={join}>
          是同一单位的另一项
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
  const entries = leavesOf(questions.heading).filter(({ name }) => {
    if (name === '@record.outlet') return site.length > 1 || record.outlet !== '' || isMeasured;
    return name !== '@project.year' || !isYearFixed;
  });
  const isSkipped = (name: string) =>
    name === REGION_NAME ? findRegion(subject.region) !== undefined : name !== '@subject.name';
  return (
    <>
      {site.length > 1 && <p className="help">本单位有 {site.length} 条记录，名称、地区和代码是共用的。</p>}
      {entries.map((entry) => (
        <Field
          key={entry.name}
          entry={entry}
          findings={findingsAt(entry.name)}
          isSkipped={isQuick && isSkipped(entry.name)}
        />
      ))}
      {isYearFixed && !isQuick && (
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
