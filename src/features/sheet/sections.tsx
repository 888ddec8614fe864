import type { ReactNode } from 'react';

/** It is omitted if its body is false. */
export type SheetSection = readonly [title: string, body: ReactNode];

const NUMERALS = '一二三四五六七';

export const presentSections = (sections: readonly SheetSection[]): SheetSection[] =>
  sections.filter(([, body]) => body !== false);

/** Numbered sections. `from` is the number of those before them. */
export function Sections({ of, from = 0 }: { readonly of: readonly SheetSection[]; readonly from?: number }) {
  return presentSections(of).map(([title, body], index) => (
    <section key={title}>
      <h3>
        {NUMERALS[from + index]}、{title}
      </h3>
      {body}
    </section>
  ));
}
