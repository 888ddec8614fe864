import { Input, Modal } from 'antd';
import { type ReactNode, useId } from 'react';
import { useForm } from 'react-hook-form';
import { DialogField } from './dialog-field';

interface Props {
  readonly title: string;
  readonly okText: string;
  readonly onConfirm: (reason: string) => void;
  readonly onClose: () => void;
  readonly children: ReactNode;
}

/** Asks why a finalised record is to be deleted or given up. */
export function ReasonDialog({ title, okText, onConfirm, onClose, children }: Props) {
  const id = useId();
  const { control, handleSubmit } = useForm({ defaultValues: { reason: '' } });
  const submit = handleSubmit(({ reason }) => {
    onClose();
    onConfirm(reason.trim());
  });
  return (
    <Modal
      open
      title={title}
      okText={okText}
      okButtonProps={{ htmlType: 'submit', form: id, danger: true }}
      mask={{ closable: false }}
      onCancel={onClose}
      afterOpenChange={() => document.getElementById(id)?.querySelector('textarea')?.focus()}
    >
      <p>{children}</p>
      <form id={id} onSubmit={(event) => void submit(event)}>
        <DialogField
          control={control}
          name="reason"
          label="原因"
          help="记入历史，并随备份传给同事。"
          refuse={(text) => (text ? undefined : '请写明原因。')}
        >
          {(bound) => <Input.TextArea {...bound} rows={2} maxLength={1000} />}
        </DialogField>
      </form>
    </Modal>
  );
}
