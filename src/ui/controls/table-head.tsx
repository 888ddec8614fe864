import type { ReactNode } from 'react';

interface Header {
  readonly title: ReactNode;
  /** In small type, under the title. */
  readonly unit?: string;
  readonly className?: string;
}

export const numberHeader = (title: ReactNode, unit?: string): Header => ({ title, unit, className: 'number' });

/** A table's one row of headings. A string is a plain title, and `false` leaves its column out. */
export function TableHead({ headers }: { readonly headers: readonly (Header | string | false)[] }) {
  const cells = headers.flatMap((header) => (typeof header === 'string' ? { title: header } : header || []));
  return (
    <thead>
      <tr>
        {cells.map(({ title, unit, className }: Header, index) => (
          <th key={index} scope="col" className={className}>
            {title}
            {unit && <small>{unit}</small>}
          </th>
        ))}
      </tr>
    </thead>
  );
}
