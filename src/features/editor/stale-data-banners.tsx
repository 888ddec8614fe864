import { useCallback } from 'react';
import { Link } from 'react-router';
import { describeSubjectChanges, originFindings } from '../../engine/records';
import { database } from '../../storage/db/database';
import { useActions, useOpenRecord } from '../../ui/contexts';
import { useStored } from '../../ui/data/use-stored';
import { routes } from '../../ui/routes';
import { Notice } from './form/notice';

/** Says that a finalised record keeps details of its subject that have been corrected since. */
export function FrozenSubjectBanner() {
  const { final, subjectId } = useOpenRecord().assessment.context.record;
  const isFinal = final !== undefined;
  const query = useCallback(() => (isFinal ? database.subject.get(subjectId) : undefined), [isFinal, subjectId]);
  const subject = useStored(query);
  const changes = final && subject ? describeSubjectChanges(final.subject, subject.body) : [];
  if (changes.length === 0) return null;
  const message = `定稿后，该单位的${changes.join('，')}。本记录和核算表仍用定稿时的信息；要改用新的，请撤销定稿后重新定稿。`;
  return <Notice banner type="info" title={message} />;
}

/** Says which coefficients a record keeps from the project that it came from, and offers its own project's. */
export function OriginBanners() {
  const { context, work } = useOpenRecord().assessment;
  const { apply } = useActions();
  if (context.record.final || !context.record.originOverrides) return null;
  return originFindings(context, (id) => work.named.has(id)).map(({ id, message, fixes: [fix] = [] }) => {
    const button = fix && { label: fix.label, onClick: () => apply(fix.set, `已${fix.label}`) };
    return <Notice key={id} banner type="info" title={message} buttons={[button]} />;
  });
}

/** Says that the open record's coefficients are no longer its pack's, and links to the choice. */
export function PackBanner() {
  const { findings, context } = useOpenRecord().assessment;
  const outdated = findings.find(({ code }) => code === 'outdated-pack');
  if (!outdated) return null;
  const action = <Link to={`${routes.refreshPacks}?project=${context.record.projectId}`}>对照并选择</Link>;
  return <Notice banner type="warning" title={outdated.message} action={action} />;
}
