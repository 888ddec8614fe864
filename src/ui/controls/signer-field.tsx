import { Input } from 'antd';
import type { FieldValues } from 'react-hook-form';
import { DialogField, type DialogFieldProps } from './dialog-field';

/** Asks for the name under which something is kept. */
export function SignerField<T extends FieldValues>(props: Pick<DialogFieldProps<T>, 'control' | 'name' | 'help'>) {
  return (
    <DialogField {...props} label="您的姓名" refuse={(it) => (it ? undefined : '请填写姓名，别人才知道该找谁。')}>
      {(bound) => <Input {...bound} autoComplete="off" maxLength={40} />}
    </DialogField>
  );
}
