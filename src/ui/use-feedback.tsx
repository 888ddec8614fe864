import { App, Button } from 'antd';
import { useMemo } from 'react';
import { writeFault } from '../engine/records/write-fault';

const UNDO_KEY = 'undo';
/** Each keystroke withdraws the offer, and withdrawing even none would draw the messages again. */
const undoOffer = { isMade: false };

export function useFeedback() {
  const { message } = App.useApp();
  return useMemo(
    () => ({
      say: (text: string) => void message.success(text),
      refuse: (text: string) => void message.error(text, 8),

      offerUndo: (text: string, undo: () => void) => {
        const onClick = () => {
          message.destroy(UNDO_KEY);
          undo();
        };
        const content = (
          <>
            {text}
            <Button type="link" size="small" onClick={onClick}>
              撤销
            </Button>
          </>
        );
        undoOffer.isMade = true;
        void message.success({ key: UNDO_KEY, content, duration: 10 });
      },
      withdrawUndo: () => {
        if (undoOffer.isMade) message.destroy(UNDO_KEY);
        undoOffer.isMade = false;
      },

      /** Runs a write, and says so if it fails. */
      attempt: <T,>(writing: Promise<T>, then?: (result: T) => void) => {
        writing.then(then, (error: unknown) => message.error(writeFault(error), 8));
      },
    }),
    [message],
  );
}
