import { groupBy } from '../../engine/calc';
import { Button } from '../../ui/controls/button';
import { ProgressBar } from '../../ui/controls/progress-bar';
import type { Batch, BatchState } from './batch';
import { isUnsaved, type ListedItem, STATUS_LABELS } from './batch-item';
import { BatchList } from './batch-list';

interface Props {
  readonly batch: Batch;
  readonly state: BatchState;
  readonly listed: readonly ListedItem[];
  readonly lastOpen: number | undefined;
  readonly onOpen: (id: number) => void;
  readonly onSave: (ids: readonly number[]) => void;
  readonly onDone: () => void;
}

/** The files that have been dropped, with what can be done to all of them. */
export function BatchPanel({ batch, state: { reading, saving, unread }, listed, onSave, onDone, ...list }: Props) {
  const byStatus = groupBy(listed, ({ status }) => status);
  const savable = listed.flatMap(({ item, status }) => (isUnsaved(item) && status !== 'blocked' ? item : []));
  const withGaps = savable.filter(({ counts }) => counts.doubtful + counts.losses > 0).length;
  const regional = byStatus.get('tables')?.filter(({ item }) => item.type === 'tables' && item.isRegional).length ?? 0;
  const hasSaved = byStatus.has('saved') || byStatus.has('installed');
  const tally = [...byStatus].map(([status, items]) => `${STATUS_LABELS[status]} ${items.length} 个`).join('，');

  return (
    <section className="card batch" aria-label="读取结果">
      <div className="batch-head">
        <div className="button-row">
          <h2>{listed.length} 个文件</h2>
          <span className="batch-tally">{tally}</span>
          {hasSaved && !saving && (
            <Button variant={savable.length > 0 ? 'default' : 'primary'} onClick={onDone}>
              完成
            </Button>
          )}
          {savable.length > 0 && (
            <Button
              variant="primary"
              disabled={Boolean(reading ?? saving)}
              onClick={() => onSave(savable.map(({ id }) => id))}
            >
              保存 {savable.length} 个系数包
            </Button>
          )}
        </div>
        {reading && (
          <ProgressBar
            label={`正在读取第 ${Math.floor(reading.done) + 1} 个，共 ${reading.total} 个`}
            progress={reading}
            onCancel={() => batch.cancel()}
          />
        )}
        {saving && <ProgressBar label="正在保存" progress={saving} onCancel={() => batch.stopSaving()} />}
      </div>
      {unread.length > 0 && (
        <div className="callout">
          已取消，还有 {unread.length} 个 PDF 未读取。
          <Button variant="link" onClick={() => void batch.resume()}>
            继续读取
          </Button>
        </div>
      )}
      {withGaps > 0 && (
        <div className="callout">
          {withGaps}{' '}
          本手册有存疑的行或未读入的表，请点击“核对”对照原页。也可以先保存：存疑的数留作空缺，核算用到时会提示。
        </div>
      )}
      {regional > 0 && (
        <div className="callout">{regional} 个文件是分地区的表，不会一并保存。请逐个点“核对”，指定各列后保存。</div>
      )}
      {listed.length > 0 && <BatchList batch={batch} listed={listed} {...list} />}
    </section>
  );
}
