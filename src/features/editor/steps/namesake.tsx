import { useCallback, useState } from 'react';
import { Link } from 'react-router';
import { matchSubjects } from '../../../engine/records';
import { loadOutlinesByName } from '../../../storage/records/load';
import { isNamesake } from '../../../storage/records/namesakes';
import { moveToSubject } from '../../../storage/records/record-edits';
import { useActions, useOpenRecord } from '../../../ui/contexts';
import { useStored } from '../../../ui/data/use-stored';
import { routes } from '../../../ui/routes';
import { useFeedback } from '../../../ui/use-feedback';
import { Notice } from '../form/notice';
import { NamesakeDialog } from './namesake-dialog';

const CODES = ['censusCode', 'creditCode'] as const;

/** Points out a subject of the same name and region, which may be this one entered before. */
export function Namesake() {
  const { id, context, method } = useOpenRecord().assessment;
  const { subject, record } = context;
  const { seal } = useActions();
  const { attempt } = useFeedback();
  const [isAsking, setAsking] = useState(false);
  const { projectId, subjectId } = record;
  const { name } = subject;
  const query = useCallback(() => (name.trim() ? loadOutlinesByName(projectId, name) : undefined), [projectId, name]);
  const named = useStored(query) ?? [];
  const other = named.find(
    ({ context: each }) =>
      each.record.subjectId !== subjectId &&
      matchSubjects({ ...each.subject, subjectId: each.record.subjectId }, { ...subject, subjectId }),
  );
  if (!other || record.forkOf) return null;
  const namesakes = named.filter((each) => isNamesake(context, each.context));
  // Joining must lose no code that only this record's subject has.
  const canJoin = method.precedence && CODES.every((key) => !subject[key] || other.context.subject[key]);
  const join = () => attempt(seal().then(() => moveToSubject(id, other.context.record.subjectId)));
  const buttons = [
    canJoin ? { label: '是同一单位的另一项', onClick: join } : undefined,
    namesakes.length > 0 && { label: '核对是否重复', onClick: () => setAsking(true) },
  ];
  return (
    <>
      <Notice type={namesakes.length > 0 ? 'warning' : 'info'} className="namesake" buttons={buttons}>
        本项目在这个地区已有同名单位的<Link to={routes.record(other.id)}>记录</Link>，请确认不是重复录入。
      </Notice>
      {isAsking && <NamesakeDialog namesakes={namesakes} onClose={() => setAsking(false)} />}
    </>
  );
}
