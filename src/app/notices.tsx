import { useSyncExternalStore } from 'react';
import { setUndoOffer, useUndoOffer } from '../ui/brief-notice';
import { Banner } from '../ui/controls/banner';
import { Button } from '../ui/controls/button';
import type { Updates, UpdateState } from './updates';

const UPDATE_MESSAGES: Readonly<Record<Exclude<UpdateState, 'none'>, readonly [text: string, action?: string]>> = {
  waiting: ['本软件有新版本，更新不影响记录。暂不更新的，关闭所有窗口后将自动更新。', '保存并更新'],
  saving: ['正在等待各窗口保存…'],
  blocked: ['未更新：有窗口尚未保存完毕或无响应。请逐一检查，处理或关闭后重试。', '保存并更新'],
  outdated: ['本软件已在另一个窗口更新，本窗口仍是旧版本。所填内容不受影响，请重新打开。', '重新打开'],
};

let updates: Updates | undefined;
let onChange: (() => void) | undefined;

/** Caches the served build for offline use, and watches for a new one. */
export async function watchForUpdates(loadPages: () => Promise<unknown>): Promise<void> {
  if (import.meta.env.MODE !== 'production' || location.protocol === 'file:') return;
  // A browser that lacks either still opens the app while it is served, and can back its records up.
  if (!navigator.serviceWorker || !navigator.locks) return;
  const { Updates } = await import('./updates');
  updates = new Updates(() => onChange?.(), loadPages);
}

function subscribe(listener: () => void): () => void {
  onChange = listener;
  return () => (onChange = undefined);
}

export function UpdateNotice() {
  const state = useSyncExternalStore(subscribe, () => updates?.state ?? 'none');
  if (state === 'none') return null;
  const [text, action] = UPDATE_MESSAGES[state];
  return (
    <Banner level={state === 'blocked' ? 'warning' : 'note'}>
      {text}
      {action && <Button onClick={() => void updates?.update()}>{action}</Button>}
    </Banner>
  );
}

/** A strip of its own under the page, so that it covers no button and moves no row. */
export function UndoOffer() {
  const offer = useUndoOffer();
  if (!offer) return null;
  const undo = () => {
    setUndoOffer();
    offer.undo();
  };
  return (
    <div className="undo-offer no-print" role="alert">
      <span>{offer.text}</span>
      <Button size="small" onClick={undo}>
        撤销
      </Button>
    </div>
  );
}

/** A browser caches nothing for offline use from a plain http address on another computer. */
export function ClassroomNotice() {
  if (window.isSecureContext || location.protocol !== 'http:') return null;
  return (
    <Banner level="warning">
      <span>
        本页来自另一台电脑，断开网络或那台电脑关机后即无法打开。要带走使用，请
        <a href="chanpaiwu.html" download>
          下载单文件版
        </a>
        ，并用“备份”把记录带过去。
      </span>
    </Banner>
  );
}
