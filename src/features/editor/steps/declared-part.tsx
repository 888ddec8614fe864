import { useDeferredValue, useState } from 'react';
import { takesDeclarations } from '../../../engine/aggregate';
import { useOpenRecord } from '../../../ui/contexts';
import { useDeclarations } from '../../../ui/data/use-deviations';
import { DeclaredTable } from '../../../ui/working/declared/declared-table';

function Part() {
  const { assessment, subjectRecords } = useOpenRecord();
  const declarations = useDeclarations(assessment.context.record);
  const records = useDeferredValue(subjectRecords);
  const [isOpened, setOpened] = useState<boolean>();
  if (!declarations) return null;
  // Closed, it costs a keystroke nothing.
  const isOpen = isOpened ?? declarations.length > 0;
  return (
    <details className="declared-part" open={isOpen} onToggle={({ currentTarget }) => setOpened(currentTarget.open)}>
      <summary>企业填报值（选填）</summary>
      {isOpen && <DeclaredTable records={records} declarations={declarations} />}
    </details>
  );
}

/** The firm's own figures, under its results. A training example is not stored, and has none. */
export function DeclaredPart() {
  const { assessment, isStored } = useOpenRecord();
  const { record } = assessment.context;
  return isStored && takesDeclarations(record) && !record.waiting && <Part />;
}
