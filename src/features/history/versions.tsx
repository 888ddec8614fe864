import { useMemo, useState } from 'react';
import { getIn } from '../../engine/calc';
import { diffRecords, type RecordContext } from '../../engine/records';
import type { Version } from '../../storage/log/history';
import { Button } from '../../ui/controls/button';
import { useConfirm } from '../../ui/controls/dialog';
import { DifferencesTable } from '../../ui/controls/differences-table';
import { formatTime } from '../../ui/format-time';
import { useFeedback } from '../../ui/use-feedback';
import './history.css';

const PAGE_SIZE = 20;
/** A version with more changes than this is folded. */
const MAX_UNFOLDED = 12;

function actionLabel({ body, before, parents, isRevival }: Version<unknown>): string {
  if (body === null) return '删除';
  if (parents.length === 0) return '新建';
  if (parents.length > 1) return `合并第 ${parents.join('、')} 版`;
  if (isRevival) return '从回收站恢复';
  const [was, is] = [before, body].map((each) => getIn(each, ['final', 'fingerprint']));
  if (was === is) return '修改';
  return is ? '定稿' : '撤销定稿';
}

interface VersionOptions<Body> {
  /** Wraps a body in a context, so that two versions can be compared. */
  readonly toContext: (body: Body) => RecordContext;
  /** Whether restoring a version would change nothing. */
  readonly isStored: (body: Body) => boolean;
  /** Not given while nothing may be restored. */
  readonly onRestore?: (version: Version<Body>) => void;
}

function Entry<Body>(props: VersionOptions<Body> & { readonly version: Version<Body> }) {
  const { version, toContext, isStored, onRestore } = props;
  const { id, number, author, time, body, before, parents, status } = version;
  const differences = useMemo(
    () => (body === null ? [] : diffRecords(before ? toContext(before) : undefined, toContext(body))),
    [body, before, toContext],
  );
  const [parent] = parents;
  // The latest version too, if what is stored has been damaged since.
  const canRestore = onRestore && id !== '' && body !== null && !isStored(body);
  const table = (
    <DifferencesTable
      label={`第 ${number} 版的改动`}
      differences={differences}
      before={parent ? `原来（第 ${parent} 版）` : '原来'}
      after="改为"
    />
  );
  return (
    <li className="card version">
      <div className="version-head">
        <h3>
          第 {number} 版　{actionLabel(version)}
        </h3>
        {status === 'current' && <span className="tag tag-complete">当前</span>}
        {status === 'rival' && <span className="tag tag-warnings">与当前版本冲突</span>}
        <span className="muted">
          {author || '未署名'}，{formatTime(time)}
        </span>
        {canRestore && (
          <Button size="small" aria-label={`恢复第 ${number} 版`} onClick={() => onRestore(version)}>
            恢复此版本
          </Button>
        )}
      </div>
      {version.reason && <p>删除原因：{version.reason}</p>}
      {differences.length > MAX_UNFOLDED ? (
        <details>
          <summary>共 {differences.length} 项</summary>
          {table}
        </details>
      ) : (
        differences.length > 0 && table
      )}
    </li>
  );
}

interface ListProps<Body> extends VersionOptions<Body> {
  readonly title: string;
  readonly versions: readonly Version<Body>[];
}

export function Versions<Body>({ title, versions, ...options }: ListProps<Body>) {
  const [count, setCount] = useState(PAGE_SIZE);
  return (
    <section aria-label={title}>
      <h2>{title}</h2>
      <ol className="versions">
        {versions.slice(0, count).map((version) => (
          <Entry key={version.id} version={version} {...options} />
        ))}
      </ol>
      {versions.length > count && <Button onClick={() => setCount(count + PAGE_SIZE)}>显示更早的版本</Button>}
    </section>
  );
}

/** Returns a function that asks whether to restore a version of `what`, and restores it. */
export function useRestorePrompt(restore: (revisionId: string) => Promise<void>) {
  const confirm = useConfirm();
  const { attempt, showSuccess } = useFeedback();
  return ({ id, number }: Version<unknown>, what: string, caution: string) =>
    confirm({
      title: `把${what}恢复成第 ${number} 版？`,
      content: `恢复后记为新的一版，当前的内容仍留在历史中。${caution}`,
      okText: '恢复',
      onOk: () => attempt(restore(id), () => showSuccess(`已恢复第 ${number} 版`)),
    });
}
