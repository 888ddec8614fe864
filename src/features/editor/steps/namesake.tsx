import { useCallback, useState } from 'react';
import { Link } from 'react-router';
import { isAreaRecord, matchSubjects, type RecordContext, recordName } from '../../../engine/records';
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

/** The project's records whose subject has this record's name. */
function useSameName({ subject: { name }, record: { projectId } }: RecordContext) {
  const query = useCallback(() => (name.trim() ? loadOutlinesByName(projectId, name) : undefined), [projectId, name]);
  return useStored(query) ?? [];
}

/** An area's records all have its name, so only another of the same part is worth a word. */
function SameArea() {
  const { context } = useOpenRecord().assessment;
  const other = useSameName(context).find((each) => isNamesake(context, each.context));
  if (!other || context.record.forkOf) return null;
  return (
    <Notice type="warning" className="namesake">
      本项目已有记录<Link to={routes.record(other.id)}>{recordName(other.context)}</Link>
      ，请勿重复填报。分几部分核算的，请在每条记录中填写“分项名称”。
    </Notice>
  );
}

function SameSubject() {
  const { id, context, method } = useOpenRecord().assessment;
  const { subject, record } = context;
  const { seal } = useActions();
  const { attempt } = useFeedback();
  const [isAsking, setAsking] = useState(false);
  const { subjectId } = record;
  const named = useSameName(context);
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
        本项目在该地区已有同名单位的<Link to={routes.record(other.id)}>记录</Link>，请确认不是重复录入。
      </Notice>
      {isAsking && <NamesakeDialog namesakes={namesakes} onClose={() => setAsking(false)} />}
    </>
  );
}

/** Points out a subject of the same name and region, which may be this one entered before. */
export function Namesake() {
  return isAreaRecord(useOpenRecord().assessment.context.record) ? <SameArea /> : <SameSubject />;
}
