import { App, Modal, type ModalProps } from 'antd';
import type { ReactNode } from 'react';
import { ReadOnlyContext } from '../contexts';
import { Button, type ButtonProps } from './button';

type ModalOption = 'title' | 'open' | 'width' | 'centered' | 'className' | 'style' | 'mask' | 'afterOpenChange';

export interface DialogProps extends Pick<ModalProps, ModalOption> {
  /** The main button, which gets a 取消 beside it. */
  readonly ok?: ButtonProps;
  /** Other buttons, in place of those two. */
  readonly footer?: ReactNode;
  readonly onClose: () => void;
  readonly children?: ReactNode;
}

const buttonRow = (buttons: ReactNode) => (
  <div className="button-row dialog-buttons">
    <ReadOnlyContext value={false}>{buttons}</ReadOnlyContext>
  </div>
);

export function Dialog({ ok, footer, onClose, ...modal }: DialogProps) {
  const okAndCancel = ok && (
    <>
      <Button onClick={onClose}>取消</Button>
      <Button variant="primary" {...ok} />
    </>
  );
  const buttons = okAndCancel ?? footer;
  return <Modal open {...modal} footer={buttons ? buttonRow(buttons) : null} onCancel={onClose} />;
}

interface ConfirmOptions {
  readonly title: string;
  readonly content: string;
  readonly okText: string;
  readonly okVariant?: ButtonProps['variant'];
  /** Set if going on is the riskier answer: the cancel button then has the focus. */
  readonly cancelText?: string;
  readonly onOk: () => void;
  readonly onCancel?: () => void;
  readonly restoresFocus?: boolean;
}

/** Not at once: the dialog first notes where the focus was. */
const focusSoon = (button: HTMLElement | null) => void setTimeout(() => button?.focus());

/** Returns a function that asks a yes-or-no question. */
export function useConfirm(): (question: ConfirmOptions) => void {
  const { modal } = App.useApp();
  return ({ title, content, okText, okVariant = 'primary', cancelText, onOk, onCancel, restoresFocus = true }) => {
    const closeThen = (callback?: () => void) => () => {
      dialog.destroy();
      callback?.();
    };
    const cancelVariant = okVariant === 'default' ? 'primary' : 'default';
    const footer = buttonRow(
      <>
        <Button ref={cancelText ? focusSoon : null} variant={cancelVariant} onClick={closeThen(onCancel)}>
          {cancelText ?? '取消'}
        </Button>
        <Button ref={cancelText ? null : focusSoon} variant={okVariant} onClick={closeThen(onOk)}>
          {okText}
        </Button>
      </>,
    );
    const focusable = { focusTriggerAfterClose: restoresFocus };
    const dialog = modal.confirm({ title, content, footer, onCancel, focusable });
  };
}
