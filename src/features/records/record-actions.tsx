import { Button } from 'antd';
import { Link } from 'react-router';
import { recordName } from '../../engine/records/entities';
import { copyRecord } from '../../storage/dossiers';
import type { Listed } from '../../storage/listing';
import { setDeleted } from '../../storage/log';
import { routes } from '../../ui/routes';
import { useFeedback } from '../../ui/use-feedback';

export function RecordActions({ record: { id, dossier, isDeleted } }: { readonly record: Listed }) {
  const { attempt, say, offerUndo } = useFeedback();
  const name = recordName(dossier);
  const restore = () => attempt(setDeleted('record', id, false), () => say(`已恢复“${name}”`));
  const remove = () => attempt(setDeleted('record', id, true), () => offerUndo(`已删除“${name}”`, restore));
  const copy = () => attempt(copyRecord(dossier), () => say('已复制。请打开副本，改名称和数据。'));
  const action = (title: string, onClick: () => void) => (
    <Button type="link" size="small" aria-label={`${title}${name}`} onClick={onClick}>
      {title}
    </Button>
  );
  if (isDeleted) return action('恢复', restore);
  return (
    <>
      <Link to={routes.sheet(id)} aria-label={`${name}的核算表`}>
        核算表
      </Link>{' '}
      {action('复制', copy)}
      {action('删除', remove)}
    </>
  );
}
