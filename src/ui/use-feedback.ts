import { App } from 'antd';
import { useMemo } from 'react';
import { writeErrorMessage } from '../engine/records';
import { setUndoOffer } from './brief-notice';

export function useFeedback() {
  const { message } = App.useApp();
  return useMemo(
    () => ({
      showSuccess: (text: string) => void message.success(text),
      showWarning: (text: string) => void message.warning({ key: text, content: text }),
      showError: (text: string) => void message.error(text, 8),
      offerUndo: (text: string, undo: () => void) => setUndoOffer({ text, undo }),
      /** Awaits a write, and shows an error if it fails. */
      attempt: <T>(write: Promise<T>, onDone?: (result: T) => void) => {
        write.then(onDone, (error: unknown) => message.error(writeErrorMessage(error), 8));
      },
    }),
    [message],
  );
}
