import { Alert, Result } from 'antd';
import { useCallback, useEffect } from 'react';
import { Outlet, useMatch } from 'react-router';
import { textOf } from '../../engine/calc';
import { findMethod } from '../../engine/methods';
import { loadRecordById, type LoadedRecord } from '../../storage/records/load';
import { ButtonLink } from '../../ui/controls/button';
import { useStored } from '../../ui/data/use-stored';
import { routes } from '../../ui/routes';

interface Props {
  readonly id: string;
  /** Not given if it cannot even be read from the database. */
  readonly stored?: LoadedRecord;
  /** Called once it can be read. */
  readonly onReadable?: (stored: LoadedRecord) => void;
}

/** Stands in for a record that cannot be worked out. Its history still opens, so that it can be restored. */
export function Unreadable({ id, stored, onReadable }: Props) {
  const isAtHistory = useMatch(routes.history(':id')) !== null;
  const reloaded = useStored(useCallback(() => loadRecordById(id).catch(() => undefined), [id]));
  useEffect(() => reloaded && onReadable?.(reloaded), [reloaded, onReadable]);

  const method = textOf(stored?.context.record.method);
  const cause =
    method && !findMethod(method)
      ? '它用的核算方法本版本不支持，内容没有丢失。请用较新的版本打开。'
      : '它已损坏，或出自较新的版本。其他记录不受影响。';
  if (isAtHistory) {
    return (
      <>
        <Alert banner title={`无法打开该记录。${cause}也可以在下面恢复其某个版本。`} />
        <Outlet />
      </>
    );
  }
  const links = [
    <ButtonLink key="history" variant="primary" to={routes.history(id)}>
      从历史恢复
    </ButtonLink>,
    <ButtonLink key="records" to={routes.records}>
      查看本机的记录
    </ButtonLink>,
  ];
  return <Result title="无法打开该记录" subTitle={cause} extra={links} />;
}
