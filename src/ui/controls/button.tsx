import type { ComponentProps } from 'react';
import { Link, type LinkProps } from 'react-router';
import { useIsReadOnly } from '../contexts';
import './button.css';

interface ButtonStyle {
  /** A `plain` one looks like the text around it. */
  readonly variant?: 'default' | 'primary' | 'danger' | 'link' | 'plain';
  readonly size?: 'small' | 'large';
  readonly className?: string;
}

export const buttonClass = ({ variant = 'default', size, className }: ButtonStyle = {}): string =>
  [variant !== 'plain' && 'button', `button-${variant}`, size && `button-${size}`, className].filter(Boolean).join(' ');

export type ButtonProps = ButtonStyle & ComponentProps<'button'>;

/**
 * Native, since antd's is too slow to render at every keystroke, and the home page opens without antd.
 * In a finalised record it is disabled, unless `disabled` is false.
 */
export function Button({ variant, size, className, disabled, ...rest }: ButtonProps) {
  const isReadOnly = useIsReadOnly();
  const classes = buttonClass({ variant, size, className });
  return <button type="button" {...rest} className={classes} disabled={disabled ?? isReadOnly} />;
}

/** A real link that looks like a button. */
export function ButtonLink({ variant, size, className, ...rest }: ButtonStyle & LinkProps) {
  return <Link {...rest} className={buttonClass({ variant, size, className })} />;
}
