import { Input, Modal } from 'antd';
import { type ReactNode, useId } from 'react';
import { useForm } from 'react-hook-form';
import { writeFault } from '../../engine/records/write-fault';
import { readSetting, writeSetting } from '../../storage/db/settings';
import { DialogField } from '../../ui/controls/dialog-field';
import { SignerField } from '../../ui/controls/signer-field';
import { useStored } from '../../ui/data/use-stored';
import { useFeedback } from '../../ui/use-feedback';

export interface Signed {
  readonly author: string;
  readonly text: string;
}

interface Props {
  readonly title: string;
  readonly okText: string;
  /** Asks for a text too. With `ifBlank`, the message for one that is not given, it is required. */
  readonly text?: { readonly label: string; readonly ifBlank?: string; readonly initial?: string };
  /** The dialog closes once this resolves. If it rejects, what was typed stays. */
  readonly onSign: (signed: Signed) => Promise<unknown>;
  readonly onClose: () => void;
  readonly children?: ReactNode;
}

function Form({ title, okText, text, onSign, onClose, children, author }: Props & { readonly author: string }) {
  const id = useId();
  const { refuse } = useFeedback();
  const { control, handleSubmit, formState } = useForm({ defaultValues: { author, text: text?.initial ?? '' } });
  const submit = handleSubmit(async (typed) => {
    const signed = { author: typed.author.trim(), text: typed.text.trim() };
    try {
      if (signed.author !== author) await writeSetting('author', signed.author);
      await onSign(signed);
      onClose();
    } catch (error) {
      refuse(writeFault(error));
    }
  });
  return (
    <Modal
      open
      title={title}
      okText={okText}
      okButtonProps={{ htmlType: 'submit', form: id, disabled: formState.isSubmitting }}
      mask={{ closable: false }}
      onCancel={onClose}
      afterOpenChange={() => document.getElementById(id)?.querySelector<HTMLElement>('textarea, input')?.focus()}
    >
      {children}
      <form id={id} onSubmit={(event) => void submit(event)}>
        {text && (
          <DialogField
            control={control}
            name="text"
            label={text.label}
            refuse={(it) => (it ? undefined : text.ifBlank)}
          >
            {(bound) => <Input.TextArea {...bound} rows={3} maxLength={1000} />}
          </DialogField>
        )}
        <SignerField control={control} name="author" help="这台电脑上此后的改动，也都记在这个名下。" />
      </form>
    </Modal>
  );
}

const readAuthor = () => readSetting('author');

/** Confirms something that is kept under the user's name. It asks for the name, and remembers it. */
export function SignedDialog(props: Props) {
  const author = useStored(readAuthor, '');
  return author === undefined ? null : <Form {...props} author={author} />;
}
