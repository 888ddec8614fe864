import { App } from 'antd';
import { useMemo } from 'react';
import { writeFault } from '../engine/records/write-fault';
import { setUndoOffer } from './brief-notice';

export function useFeedback() {
  const { message } = App.useApp();
  return useMemo(
    () => ({
      say: (text: string) => void message.success(text),
      warn: (text: string) => void message.warning({ key: text, content: text }),
      refuse: (text: string) => void message.error(text, 8),
      offerUndo: (text: string, undo: () => void) => setUndoOffer({ text, undo }),
      /** Awaits a write, and shows an error if it fails. */
      attempt: <T,>(write: Promise<T>, onDone?: (result: T) => void) => {
        write.then(onDone, (error: unknown) => message.error(writeFault(error), 8));
      },
    }),
    [message],
  );
}
