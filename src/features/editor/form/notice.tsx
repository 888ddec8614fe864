import { Alert, type AlertProps } from 'antd';
import type { ReactNode } from 'react';
import { Button } from '../../../ui/controls/button';

interface Props extends AlertProps {
  /** Small buttons, in place of `action`. A falsy item is left out. */
  readonly buttons?: readonly ({ readonly label: string; readonly onClick: () => void } | false | undefined)[];
  /** The message, if it is not given as `title`. */
  readonly children?: ReactNode;
}

/** A message about the open record, with what can be done about it. A `banner` is not printed. */
export function Notice({ buttons = [], children, ...alert }: Props) {
  const elements = buttons
    .filter((button) => !!button)
    .map(({ label, onClick }) => (
      <Button key={label} size="small" onClick={onClick}>
        {label}
      </Button>
    ));
  const action = buttons.length > 1 ? <div className="button-row">{elements}</div> : elements[0];
  return <Alert className={alert.banner ? 'no-print' : undefined} action={action} title={children} {...alert} />;
}
