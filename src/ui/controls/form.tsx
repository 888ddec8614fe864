import { zodResolver } from '@hookform/resolvers/zod';
import { Input, type InputProps } from 'antd';
import { type ComponentProps, type ReactNode, type SyntheticEvent, useId } from 'react';
import {
  type Control,
  type DefaultValues,
  type FieldPathByValue,
  type FieldValues,
  useController,
  useForm,
} from 'react-hook-form';
import { z } from 'zod';
import { textOf, ValidationError } from '../../engine/calc';
import type { ButtonProps } from './button';
import { Dialog, type DialogProps } from './dialog';

// Forms that are validated and saved as a whole. The record editor is not one: it saves each keystroke.

export const optionalText = z.string().trim();
export const requiredText = (message: string) => optionalText.min(1, message);

/** A text that one of the engine's parsers reads. Its `ValidationError` becomes the field's message. */
export const textParsedBy = <T,>(parse: (text: string) => T | ValidationError) =>
  optionalText.transform((text, context) => {
    const parsed = parse(text);
    if (!(parsed instanceof ValidationError)) return parsed;
    context.addIssue({ code: 'custom', message: parsed.message });
    return z.NEVER;
  });

/** The same, for a text that is stored as text. */
export const textValidatedBy = (parse: (text: string) => unknown) =>
  textParsedBy((text) => {
    const parsed = parse(text);
    return parsed instanceof ValidationError ? parsed : text;
  });

export function useZodForm<In extends FieldValues, Out>(schema: z.ZodType<Out, In>, defaultValues: DefaultValues<In>) {
  return useForm<In, unknown, Out>({ resolver: zodResolver(schema), defaultValues });
}

interface FormProps extends Omit<ComponentProps<'form'>, 'onSubmit'> {
  /** What `handleSubmit` gives. */
  readonly onSubmit: () => Promise<unknown>;
}

export function Form({ onSubmit, ...rest }: FormProps) {
  function submit(event: SyntheticEvent): void {
    event.preventDefault();
    void onSubmit();
  }
  return <form {...rest} onSubmit={submit} />;
}

interface FormDialogProps extends Pick<DialogProps, 'title' | 'onClose'>, Pick<FormProps, 'onSubmit'> {
  readonly okText: string;
  readonly ok?: ButtonProps;
  /** Shown above the fields. */
  readonly intro?: ReactNode;
  /** Replaces the fields and the buttons while the submission runs. */
  readonly progress?: ReactNode;
  readonly children: ReactNode;
}

function focusFirstField(form: HTMLElement | null): void {
  // The user may have been quicker than the dialog.
  if (!form?.contains(document.activeElement)) form?.querySelector<HTMLElement>('textarea, input:enabled')?.focus();
}

export function FormDialog({ okText, ok, intro, progress, onSubmit, children, ...dialog }: FormDialogProps) {
  const id = useId();
  return (
    <Dialog
      {...dialog}
      ok={progress ? undefined : { ...ok, type: 'submit', form: id, children: okText }}
      mask={{ closable: false }}
      afterOpenChange={() => focusFirstField(document.getElementById(id))}
    >
      {intro}
      {progress ?? (
        <Form id={id} onSubmit={onSubmit}>
          {children}
        </Form>
      )}
    </Dialog>
  );
}

interface ControlProps {
  readonly id: string;
  readonly value: string;
  readonly onChange: (value: unknown) => void;
  readonly status?: 'error';
  readonly 'aria-describedby': string;
}

type InputOption = 'autoFocus' | 'disabled' | 'inputMode' | 'maxLength' | 'placeholder' | 'suffix';

interface FieldProps<In extends FieldValues, Out> extends Pick<InputProps, InputOption> {
  readonly control: Control<In, unknown, Out>;
  readonly name: FieldPathByValue<In, string>;
  readonly label: string;
  readonly help?: string;
  /** A control in place of the one-line input. */
  readonly children?: (controlProps: ControlProps) => ReactNode;
}

/** A labelled text field, with its help or its error under it. */
export function FormField<In extends FieldValues, Out>(props: FieldProps<In, Out>) {
  const { control, name, label, help, children, ...input } = props;
  const id = useId();
  const { field, fieldState } = useController({ control, name });
  const { ref, value, onChange } = field;
  const { error } = fieldState;
  const status = error && 'error';
  const controlProps: ControlProps = { id, value: textOf(value), onChange, status, 'aria-describedby': `${id}-note` };
  return (
    <div className="form-field">
      <label htmlFor={id}>{label}</label>
      {children?.(controlProps) ?? <Input {...controlProps} {...input} ref={ref} autoComplete="off" />}
      <div id={`${id}-note`} className={error ? 'finding-error' : 'muted'} role={error && 'alert'}>
        {error?.message ?? help}
      </div>
    </div>
  );
}
