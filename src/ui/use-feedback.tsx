import { App } from 'antd';
import { useMemo } from 'react';
import { writeFault } from '../engine/records/write-fault';
import { setUndoOffer } from './undo-offer';

export function useFeedback() {
  const { message } = App.useApp();
  return useMemo(
    () => ({
      say: (text: string) => void message.success(text),
      warn: (text: string) => void message.warning({ key: text, content: text }),
      refuse: (text: string) => void message.error(text, 8),

      offerUndo: (text: string, undo: () => void) => setUndoOffer({ text, undo }),
      withdrawUndo: () => setUndoOffer(),

      /** Runs a write, and says so if it fails. */
      attempt: <T,>(writing: Promise<T>, then?: (result: T) => void) => {
        writing.then(then, (error: unknown) => message.error(writeFault(error), 8));
      },
    }),
    [message],
  );
}
