import { Input } from 'antd';
import type { ReactNode } from 'react';
import { z } from 'zod';
import { writeErrorMessage } from '../../engine/records';
import { readSetting, writeSetting } from '../../storage/db/settings';
import { useStored } from '../data/use-stored';
import { useFeedback } from '../use-feedback';
import { FormDialog, FormField, optionalText, requiredText, useZodForm } from './form';

export interface Signed {
  readonly author: string;
  readonly text: string;
}

interface Props {
  readonly title: string;
  readonly okText: string;
  /** Asks for a text too. With `ifBlank`, the message for one that is not given, it is required. */
  readonly text?: { readonly label: string; readonly ifBlank?: string; readonly initial?: string };
  readonly progress?: ReactNode;
  /** The dialog closes once this resolves, unless to false. If it rejects, what was typed stays. */
  readonly onSign: (signed: Signed) => Promise<unknown>;
  readonly onClose: () => void;
  readonly children?: ReactNode;
}

const AUTHOR_HELP = '本机此后的改动，也都记在该姓名下。';

function SigningForm({ text, onSign, children, author, ...dialog }: Props & { readonly author: string }) {
  const { showError } = useFeedback();
  const schema = z.object({
    author: requiredText('请填写姓名，以便同事联系。'),
    text: text?.ifBlank ? requiredText(text.ifBlank) : optionalText,
  });
  const { control, handleSubmit, formState } = useZodForm(schema, { author, text: text?.initial ?? '' });
  const submit = handleSubmit(async (signed) => {
    try {
      if (signed.author !== author) await writeSetting('author', signed.author);
      if ((await onSign(signed)) !== false) dialog.onClose();
    } catch (error) {
      showError(writeErrorMessage(error));
    }
  });
  return (
    <FormDialog {...dialog} ok={{ disabled: formState.isSubmitting }} intro={children} onSubmit={submit}>
      {text && (
        <FormField control={control} name="text" label={text.label}>
          {(controlProps) => <Input.TextArea {...controlProps} rows={3} maxLength={1000} />}
        </FormField>
      )}
      <FormField control={control} name="author" label="您的姓名" help={AUTHOR_HELP} maxLength={40} />
    </FormDialog>
  );
}

const readAuthor = () => readSetting('author');

/** Confirms something that is kept under the user's name. It asks for the name, and remembers it. */
export function SignedDialog(props: Props) {
  const author = useStored(readAuthor, '');
  return author === undefined ? null : <SigningForm {...props} author={author} />;
}
