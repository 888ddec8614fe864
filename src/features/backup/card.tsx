import { Alert, type AlertProps } from 'antd';
import type { PropsWithChildren, ReactNode } from 'react';
import { ValidationError } from '../../engine/calc';

/** `id` is that of its heading. */
export function Card({ id, title, children }: PropsWithChildren<{ readonly id: string; readonly title: ReactNode }>) {
  return (
    <section className="card" aria-labelledby={id}>
      <h2 id={id}>{title}</h2>
      {children}
    </section>
  );
}

export const Warning = (props: AlertProps) => <Alert type="warning" showIcon {...props} />;

/** Shows an error, or else a message of success. */
export function OutcomeAlert({ outcome, ...props }: AlertProps & { readonly outcome?: string | ValidationError }) {
  if (outcome instanceof ValidationError) return <Alert type="error" showIcon title={outcome.message} />;
  return outcome ? <Alert type="success" showIcon title={outcome} {...props} /> : null;
}
