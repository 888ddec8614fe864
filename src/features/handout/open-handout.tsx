import type { ReactNode } from 'react';
import { ValidationError } from '../../engine/calc';
import { DATA_ID, MARK_NAME } from '../../files/handout/elements';
import type { Availability } from '../../storage/db/database';
import { loadReceipt } from '../../storage/db/handout-receipt';
import { readSetting } from '../../storage/db/settings';
import type { Arrival } from '../../storage/sync/handout/take';

const NO_STORAGE = new ValidationError(
  '该分发版中的系数包和项目未放入，因为现在无法保存。按上面的提示处理后重新打开，就会自动放入。',
);
const NOT_WRITTEN = new ValidationError(
  '该分发版中的系数包和项目未放入，可能是磁盘已满；本机原有的内容未变。请腾出磁盘空间，再重新打开。',
);

let notices: ReactNode;

/** What this start has to say about its hand-out, if it is one. */
export const HandoutNotices = () => notices;

/** Lets the line be drawn. It waits for a timer, since a hidden tab has no frames. */
async function showWaiting(): Promise<void> {
  const line = document.getElementById('opening');
  if (line) line.textContent = '正在放入分发版中的系数包和项目，请稍候……';
  await new Promise((resume) => setTimeout(resume, 50));
}

async function take(mark: string): Promise<Arrival | ValidationError | undefined> {
  // This is all that a later start costs.
  if ((await readSetting('handout')) === mark) return undefined;
  await showWaiting();
  const { readHandout } = await import('../../files/handout/handout-file');
  const { takeHandout } = await import('../../storage/sync/handout/take');
  const contents = readHandout(document.getElementById(DATA_ID)?.textContent ?? '');
  return contents instanceof ValidationError ? contents : takeHandout(mark, contents);
}

/** Stores what this file has brought. Call it before any page opens, or a first record would start another project. */
export async function openHandout(availability: Availability): Promise<void> {
  const mark = document.querySelector(`meta[name="${MARK_NAME}"]`)?.getAttribute('content');
  if (!mark) return;
  const outcome = availability === 'ready' ? await take(mark).catch(() => NOT_WRITTEN) : NO_STORAGE;
  if (!outcome && (await loadReceipt()).pending.length === 0) return;
  // Loaded before the first frame, or the cards would shift under the pointer.
  const { Notices } = await import('./notices');
  notices = <Notices outcome={outcome} />;
}
