import { App, Modal, type ModalProps } from 'antd';
import type { ReactNode } from 'react';
import { ReadOnlyContext } from '../contexts';
import { Button, type ButtonProps } from './button';

export interface DialogProps extends Pick<
  ModalProps,
  'title' | 'open' | 'width' | 'centered' | 'className' | 'style' | 'mask' | 'afterOpenChange'
> {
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
  const buttons = ok ? (
    <>
      <Button onClick={onClose}>取消</Button>
      <Button variant="primary" {...ok} />
    </>
  ) : (
    footer
  );
  return <Modal open {...modal} footer={buttons ? buttonRow(buttons) : null} onCancel={onClose} />;
}

interface Question {
  readonly title: string;
  readonly content: string;
  readonly okText: string;
  readonly okVariant?: ButtonProps['variant'];
  /** Set if going on is the riskier answer: this one then has the focus. */
  readonly cancelText?: string;
  readonly onOk: () => void;
  readonly onCancel?: () => void;
  readonly restoresFocus?: boolean;
}

/** Not at once: the dialog first notes where the focus was. */
const focusSoon = (button: HTMLElement | null) => void setTimeout(() => button?.focus());

/** Gives a function that asks a yes-or-no question. */
export function useConfirm(): (question: Question) => void {
  const { modal } = App.useApp();
  return ({ title, content, okText, okVariant = 'primary', cancelText, onOk, onCancel, restoresFocus = true }) => {
    const answer = (act?: () => void) => () => {
      dialog.destroy();
      act?.();
    };
    const footer = buttonRow(
      <>
        <Button
          ref={cancelText ? focusSoon : null}
          variant={okVariant === 'default' ? 'primary' : 'default'}
          onClick={answer(onCancel)}
        >
          {cancelText ?? '取消'}
        </Button>
        <Button ref={cancelText ? null : focusSoon} variant={okVariant} onClick={answer(onOk)}>
          {okText}
        </Button>
      </>,
    );
    const dialog = modal.confirm({
      title,
      content,
      footer,
      onCancel,
      focusable: { focusTriggerAfterClose: restoresFocus },
    });
  };
}
