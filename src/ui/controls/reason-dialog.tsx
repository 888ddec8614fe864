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
export function ReasonDialog({ title, okText, onConfirm, onClose, children }: Props) {
  const { control, handleSubmit } = useZodForm(schema, { reason: '' });
  const submit = handleSubmit(({ reason }) => {
    onClose();
    onConfirm(reason);
  });
  return (
    <FormDialog
      title={title}
      okText={okText}
      ok={{ variant: 'danger' }}
      intro={<p>{children}</p>}
      onSubmit={submit}
      onClose={onClose}
    >
      <FormField control={control} name="reason" label="原因" help="记入历史，并随备份传给同事。">
        {(bound) => <Input.TextArea {...bound} rows={2} maxLength={1000} />}
      </FormField>
    </FormDialog>
  );
}
