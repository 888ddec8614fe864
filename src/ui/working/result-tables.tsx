import { citeItem, type Finding, FLOW_LABELS, groupBy, type Quantity } from '../../engine/calc';
import { Matrix } from './matrix';
import { substanceLabel } from './pivot';

const flowLabel = ({ name }: Quantity): string => (name?.flow ? FLOW_LABELS[name.flow] : '');
const flowOrder = ({ name }: Quantity): number => Object.keys(FLOW_LABELS).indexOf(name?.flow ?? '');
const itemNote = ({ name }: Quantity) => name?.item && <small>{citeItem(name.item)}</small>;

interface Props {
  readonly results: readonly Quantity[];
  /** They say whether a sum leaves some records out. */
  readonly findings?: readonly Finding[];
}

/** Results by substance, and under them each breakdown. */
export function ResultTables({ results, findings = [] }: Props) {
  const isPartial = findings.some(({ code }) => code === 'partial-total');
  const title = (line: Quantity) => `${flowLabel(line)}${isPartial ? '（部分合计）' : ''}`;
  const totals = results.filter(({ name }) => !name?.part);
  const parts = results.filter(({ name }) => name?.part);
  return (
    <div className="results">
      <Matrix lines={totals} rowOf={substanceLabel} columnOf={title} columnOrder={flowOrder} after={itemNote} />
      {[...groupBy(parts, title)].map(([flow, lines]) => (
        <Matrix
          key={flow}
          lines={lines}
          caption={`${flow}的分项`}
          corner="其中"
          rowOf={({ name }) => name?.part ?? ''}
          columnOf={substanceLabel}
          after={itemNote}
        />
      ))}
    </div>
  );
}
