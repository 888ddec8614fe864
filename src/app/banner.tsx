import type { ReactNode } from 'react';
import type { Level } from '../engine/calc/finding';

/** A notice across the top of the app. */
export function Banner({ level, children }: { readonly level: Level; readonly children: ReactNode }) {
  return (
    <div className={`banner banner-${level} no-print`} role={level === 'error' ? 'alert' : 'status'}>
      {children}
    </div>
  );
}
