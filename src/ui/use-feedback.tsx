import { App, Button } from 'antd';
import { useMemo } from 'react';

const UNDO_KEY = 'undo';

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
        void message.success({ key: UNDO_KEY, content, duration: 10 });
      },
      withdrawUndo: () => message.destroy(UNDO_KEY),

      /** Runs a write, and says so if it fails. */
      attempt: <T,>(writing: Promise<T>, then?: (result: T) => void) => {
        writing.then(then, () => message.error('没有保存成功，原来的内容未变。请检查磁盘空间，然后重试。', 8));
      },
    }),
    [message],
  );
}
