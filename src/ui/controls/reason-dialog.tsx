import { Input } from 'antd';
import type { ReactNode } from 'react';
import { z } from 'zod';
import { FormDialog, FormField, requiredText, useZodForm } from './form';

interface Props {
  readonly title: string;
  readonly okText: string;
  readonly onConfirm: (reason: string) => void;
  readonly onClose: () => void;
  readonly children: ReactNode;
}

const schema = z.object({ reason: requiredText('请写明原因。') });

/** Asks why a finalised record is to be deleted or given up. */
export function ReasonDialog({ onConfirm, children, ...dialog }: Props) {
  const { control, handleSubmit } = useZodForm(schema, { reason: '' });
  const submit = handleSubmit(({ reason }) => {
    dialog.onClose();
    onConfirm(reason);
  });
  return (
    <FormDialog {...dialog} ok={{ variant: 'danger' }} intro={<p>{children}</p>} onSubmit={submit}>
      <FormField control={control} name="reason" label="原因" help="记入历史，并随备份传给同事。">
        {(controlProps) => <Input.TextArea {...controlProps} rows={2} maxLength={1000} />}
      </FormField>
    </FormDialog>
  );
}
