import { LockOutlined } from '@ant-design/icons';
import { ConfigProvider } from 'antd';
import { useState } from 'react';
import { Link, Outlet, useLocation } from 'react-router';
import type { Drift } from '../../engine/records';
import { keepFinalFigures } from '../../storage/records/final';
import { ReadOnlyContext, useOpenRecord } from '../../ui/contexts';
import { Button } from '../../ui/controls/button';
import { Checksum } from '../../ui/controls/checksum';
import { Dialog } from '../../ui/controls/dialog';
import { DifferencesTable } from '../../ui/controls/differences-table';
import { formatTime } from '../../ui/format-time';
import { Redirect } from '../../ui/redirect';
import { routes } from '../../ui/routes';
import { useFeedback } from '../../ui/use-feedback';
import { ReopenDialog } from './finalise';
import { Notice } from './form/notice';

function DriftBanner({ drift, isDeclined }: { readonly drift: Drift; readonly isDeclined: boolean }) {
  const { id } = useOpenRecord().assessment;
  const { attempt } = useFeedback();
  const [dialog, setDialog] = useState<'compare' | 'reopen'>();
  const close = () => setDialog(undefined);
  const message = `软件的这一版本算得的数与定稿数不同${isDeclined ? '，已选择保留定稿数' : '。在您选择之前，核算表和汇总仍用定稿数'}。`;
  const compare = { label: '对照并选择', onClick: () => setDialog('compare') };
  const keepFigures = () => (isDeclined ? close() : attempt(keepFinalFigures(id, drift.hash), close));
  const choices = (
    <div className="button-row">
      <Button onClick={() => setDialog('reopen')}>按本版本重算</Button>
      <Button onClick={keepFigures}>保留定稿数</Button>
    </div>
  );
  return (
    <>
      <Notice banner type={isDeclined ? 'info' : 'warning'} title={message} buttons={[compare]} />
      <Dialog open={dialog === 'compare'} title="定稿数与本版本算得的数" width={800} footer={choices} onClose={close}>
        <p>保留定稿数，记录和校验码都不变。重算要撤销定稿，之后须重新定稿、重新打印。</p>
        {/* oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- it scrolls, and holds nothing else to focus */}
        <section className="dialog-list" aria-label="对照" tabIndex={0}>
          {drift.errors.map((error) => (
            <p key={error} className="finding-error">
              按本版本有错误：{error}
            </p>
          ))}
          {drift.differences.length > 0 && (
            <DifferencesTable differences={drift.differences} before="定稿数" after="本版本算得" />
          )}
        </section>
      </Dialog>
      {dialog === 'reopen' && <ReopenDialog reason="按软件的新版本重算" onClose={close} />}
    </>
  );
}

/** Says that the open record is finalised, and whether it still is what it was. */
export function FinalBanner() {
  const { id, finalised, findings } = useOpenRecord().assessment;
  if (!finalised) return null;
  const { final, isIntact, drift } = finalised;
  if (!isIntact) {
    const history = <Link to={routes.history(id)}>查看历史</Link>;
    return <Notice banner type="error" title={findings[0]?.message} action={history} />;
  }
  const verify = <Link to={routes.verify()}>核验</Link>;
  return (
    <>
      <Notice banner type="info" role="note" icon={<LockOutlined aria-hidden />} action={verify}>
        已定稿，不能修改（{final.author}，{formatTime(final.time)}）。校验码 <Checksum of={final} />
        ，只用于发现改动，不是签名。
      </Notice>
      {drift && <DriftBanner drift={drift} isDeclined={drift.hash === final.declined} />}
    </>
  );
}

/** What cannot be changed must still be easy to read. */
const LEGIBLE_THEME = { token: { colorTextDisabled: '#414b52' } };

/** The open record's current page. A finalised record's forms are read-only. */
export function RecordPage() {
  const { id, finalised } = useOpenRecord().assessment;
  const { pathname } = useLocation();
  if (!finalised || pathname === routes.sheet(id) || pathname === routes.history(id)) return <Outlet />;
  // The forms would have no working to show.
  if (finalised.drift) return <Redirect to={routes.sheet(id)} />;
  return (
    <ConfigProvider componentDisabled theme={LEGIBLE_THEME}>
      <ReadOnlyContext value>
        <Outlet />
      </ReadOnlyContext>
    </ConfigProvider>
  );
}
