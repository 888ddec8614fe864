import { Fragment } from 'react';
import { citeManual } from '../../../engine/reference';
import { useOpenRecord } from '../../../ui/contexts';

/** Whom the method covers, and the edition that it follows. */
export function ScopeNotes() {
  const { manual, part, covers, excludes, notes } = useOpenRecord().assessment.topic;
  const lists = Object.entries({ 适用于: covers, 不适用于: excludes, 注意: notes }).filter(([, items]) => items.length);
  return (
    // oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- it scrolls, and holds nothing else to focus
    <aside className="frame-aside scope-notes" aria-label="适用范围" tabIndex={0}>
      <h2>适用范围</h2>
      <h3>依据</h3>
      <p>
        {citeManual(manual)}
        {part}
      </p>
      <p className="callout">{manual.caution}</p>
      {lists.map(([title, items]) => (
        <Fragment key={title}>
          <h3>{title}</h3>
          <ul>
            {items.map((item) => (
              <li key={item}>{item}</li>
            ))}
          </ul>
        </Fragment>
      ))}
    </aside>
  );
}
