import type { ComponentProps } from 'react';
import { Link, type LinkProps } from 'react-router';
import { useIsReadOnly } from '../contexts';
import './button.css';

interface Look {
  /** A `plain` one looks like the text around it. */
  readonly variant?: 'default' | 'primary' | 'danger' | 'link' | 'plain';
  readonly size?: 'small' | 'large';
  readonly className?: string;
}

export const buttonClass = ({ variant = 'default', size, className }: Look = {}): string =>
  [variant !== 'plain' && 'button', `button-${variant}`, size && `button-${size}`, className].filter(Boolean).join(' ');

export type ButtonProps = Look & ComponentProps<'button'>;

/**
 * Native, since the component library's is too slow to render at every keystroke, and the home page opens without that
 * library. In a finalised record it is disabled, unless `disabled` is false.
 */
export function Button({ variant, size, className, disabled, ...rest }: ButtonProps) {
  const isReadOnly = useIsReadOnly();
  const look = buttonClass({ variant, size, className });
  return <button type="button" {...rest} className={look} disabled={disabled ?? isReadOnly} />;
}

/** A real link that looks like a button. */
export function ButtonLink({ variant, size, className, ...rest }: Look & LinkProps) {
  return <Link {...rest} className={buttonClass({ variant, size, className })} />;
}
