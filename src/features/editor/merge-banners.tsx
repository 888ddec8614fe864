import { Alert } from 'antd';
import { useCallback } from 'react';
import { originFindings } from '../../engine/records/origin-overrides';
import { unitChanges } from '../../engine/records/unit-changes';
import { database } from '../../storage/db/database';
import { useActions, useOpenRecord } from '../../ui/contexts';
import { Button } from '../../ui/controls/button';
import { useStored } from '../../ui/data/use-stored';

/** Says that a finalised record keeps details of its unit that have been corrected since. */
export function FrozenUnitBanner() {
  const { final, subjectId } = useOpenRecord().assessment.dossier.record;
  const isFinal = final !== undefined;
  const query = useCallback(() => (isFinal ? database.subject.get(subjectId) : undefined), [isFinal, subjectId]);
  const unit = useStored(query);
  const changes = final && unit ? unitChanges(final.subject, unit.body) : [];
  if (changes.length === 0) return null;
  const title = `定稿后，这个单位的${changes.join('，')}。本记录和核算表仍用定稿时的信息；要改用新的，请撤销定稿后重新定稿。`;
  return <Alert banner type="info" className="no-print" title={title} />;
}

/** Says which coefficients a record keeps from the project that it came from, and offers its own project's. */
export function OriginBanners() {
  const { dossier, work } = useOpenRecord().assessment;
  const { apply } = useActions();
  if (dossier.record.final || !dossier.record.originOverrides) return null;
  return originFindings(dossier, (id) => work.named.has(id)).map(({ id, message, fixes: [fix] = [] }) => (
    <Alert
      key={id}
      banner
      type="info"
      className="no-print"
      title={message}
      action={
        fix && (
          <Button size="small" onClick={() => apply(fix.set, `已${fix.label}`)}>
            {fix.label}
          </Button>
        )
      }
    />
  ));
}
