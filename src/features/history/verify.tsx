import { Alert, Input } from 'antd';
import { useCallback, useId, useState } from 'react';
import { Link, useLocation, useSearchParams } from 'react-router';
import { getOwn, textOf, ValidationError } from '../../engine/calc';
import { listedTitle } from '../../engine/methods';
import { parseChecksum, projectName, recordName } from '../../engine/records';
import { regionName } from '../../engine/reference';
import { type SheetAgreement, findByChecksum, type SheetMatch } from '../../storage/records/final-search';
import { Button, ButtonLink } from '../../ui/controls/button';
import { DifferencesTable } from '../../ui/controls/differences-table';
import { ProgressBar } from '../../ui/controls/progress-bar';
import { useStored } from '../../ui/data/use-stored';
import { formatTime } from '../../ui/format-time';
import { routes } from '../../ui/routes';
import { useTitle } from '../../ui/use-title';
import { ResultTables } from '../../ui/working/result-tables';
import './history.css';

const VERDICTS: Readonly<Record<SheetAgreement, string>> = {
  agrees: '一致：电子记录仍是印该表时的定稿。',
  reopened: '不一致：印该表之后，记录已撤销定稿。请对方重新定稿后再打印。',
  refinalised: '不一致：印该表之后，记录改过并重新定稿了。请换用新印的核算表。',
  altered: '不一致：电子记录的内容与其校验码不符，定稿后被改动过或已损坏。请从历史恢复定稿时的版本。',
};

function verdictAlert({ agreement, stored }: SheetMatch) {
  const cautions = [
    (stored?.isDeleted || stored?.isProjectDeleted) && '它现在在回收站中，不参与汇总。',
    stored?.context.isInConflict && '合并后它另有不同的版本，选定之前不参与汇总。',
  ].filter(Boolean);
  const title = `${VERDICTS[agreement]}${cautions.length > 0 ? `请注意：${cautions.join('')}` : ''}`;
  if (agreement !== 'agrees') return { title, type: 'error' } as const;
  return { title, type: cautions.length > 0 ? 'warning' : 'success' } as const;
}

function Found({ match }: { readonly match: SheetMatch }) {
  const { id, stored, printed, differences } = match;
  const final = printed?.finalised?.final;
  const name = { name: textOf(getOwn(stored?.context.subject, 'name')) };
  return (
    <section className="card">
      <Alert showIcon {...verdictAlert(match)} />
      <h2>{recordName(printed?.context ?? { subject: name, record: { outlet: '' } })}</h2>
      <p>
        {printed && `${listedTitle(printed.topic)}，${regionName(printed.context.subject.region)}，`}
        {final && `${final.year} 年度，${final.author}于${formatTime(final.time).replace(/^\d/, ' $&')} 定稿。`}
        {stored && `在项目“${projectName(stored.context.project)}”中。`}
      </p>
      <ButtonLink to={`${routes.sheet(id)}?alone=1`}>打开核算表</ButtonLink>
      <ButtonLink to={routes.history(id)}>查看历史</ButtonLink>
      {differences.length > 0 && (
        <>
          <h3>此后的改动</h3>
          <DifferencesTable differences={differences} before="纸面（定稿时）" after="电子记录（现在）" />
        </>
      )}
      {printed && (
        <>
          <h3>纸面上应当是这些结果，请逐项核对</h3>
          <ResultTables results={[...printed.work.results.values()]} findings={printed.findings} />
        </>
      )}
    </section>
  );
}

function Matches({ fingerprint }: { readonly fingerprint: string }) {
  const query = useCallback(() => findByChecksum(fingerprint).catch(() => 'failed' as const), [fingerprint]);
  const matches = useStored(query, 'failed');
  if (matches === 'failed')
    return <Alert showIcon type="error" title="无法读取本机的记录，未能核验。请刷新页面后再试。" />;
  if (!matches) return <ProgressBar label="正在查找" />;
  if (matches.length > 0) return matches.map((match) => <Found key={match.id} match={match} />);
  return (
    <Alert
      showIcon
      type="warning"
      title={
        <>
          本机没有校验码为 {fingerprint} 的记录，历史中也没有。请先<Link to={routes.backup}>合并</Link>
          填表人定稿之后的备份文件；合并后仍未找到，该表就不是从那些记录印出的。
        </>
      }
    />
  );
}

/** Finds a record by the checksum on its sheet, and says whether paper and file agree. */
export function Verify() {
  useTitle('核验');
  const id = useId();
  const visit = useLocation().key;
  const [parameters, setParameters] = useSearchParams();
  const asked = parameters.get('fingerprint');
  const [typed, setTyped] = useState(asked ?? '');
  const fingerprint = asked === null ? undefined : parseChecksum(asked);
  return (
    <div className="page verify">
      <div className="page-head">
        <h1>核验</h1>
      </div>
      <p className="muted">
        输入纸质核算表表头的“校验码”，在本机的所有项目中找到那条记录，看纸面与电子记录是否一致。校验码只用于发现改动，不是签名：它不能证明是谁填的，也不能证明数据属实。
      </p>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          setParameters({ fingerprint: typed }, { replace: true });
          // The next sheet's checksum then types over this one.
          event.currentTarget.querySelector('input')?.select();
        }}
      >
        <label htmlFor={id}>校验码</label>
        <Input
          id={id}
          // oxlint-disable-next-line jsx-a11y/no-autofocus -- it is all that this page asks
          autoFocus
          autoComplete="off"
          spellCheck={false}
          placeholder="12 位，不分大小写"
          value={typed}
          onChange={({ target }) => setTyped(target.value)}
        />
        <Button variant="primary" type="submit">
          核验
        </Button>
      </form>
      {fingerprint instanceof ValidationError && <Alert showIcon type="error" title={fingerprint.message} />}
      {typeof fingerprint === 'string' && <Matches key={visit} fingerprint={fingerprint} />}
    </div>
  );
}
