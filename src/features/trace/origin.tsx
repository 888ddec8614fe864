import { Link } from 'react-router';
import {
  citeItem,
  dedupeFindings,
  definitionOf,
  formulaConditionsOf,
  labelOf,
  longListOf,
  type Quantity,
} from '../../engine/calc';
import { tableAddressOf } from '../../engine/reference';
import { useOpenRecord } from '../../ui/contexts';
import { Findings } from '../../ui/controls/findings';
import { FieldLink } from '../../ui/record-link';
import { routes } from '../../ui/routes';
import { Figure, MathSymbol } from '../../ui/working/figure';
import { symbolOf, termName, displayedTerms } from '../../ui/working/formula';
import { placeOf, WorkingLine, shownFormula } from '../../ui/working/line';
import { OverrideForm } from './override-form';
import { SourceTable } from './source-table';

function describeSource(term: Quantity): string {
  if (term.name?.linkedId) return '引用的记录';
  if (term.name && definitionOf(term).node.kind === 'input') return describeSource(definitionOf(term));
  if (term.node.kind === 'input' && term.node.pack) return term.node.pack;
  if (term.node.kind === 'input') return term.given || !term.value ? '所填数据' : '未填，取默认值';
  if (term.node.kind === 'constant') return '手册的规定';
  return placeOf(term) || (tableAddressOf(term)?.table.shortCaption ?? '算出');
}

function Terms({ line }: { readonly line: Quantity }) {
  const written = displayedTerms([shownFormula(line), ...formulaConditionsOf(line)].flat());
  const listed = longListOf(line).map((term) => (term.node.kind === 'convert' ? term.node.operand : term));
  const terms = [...new Set([...written, ...listed])].filter(labelOf);
  if (terms.length === 0) return null;
  return (
    <table className="table trace-terms">
      <caption>其中</caption>
      <tbody>
        {terms.map((term, index) => {
          const symbol = symbolOf(term);
          return (
            <tr key={index}>
              <th scope="row">
                {termName(term, undefined)} {symbol && <MathSymbol symbol={symbol} />}
              </th>
              <td className="number">
                <Figure quantity={term} withUnit />
              </td>
              <td className="muted">{describeSource(term)}</td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}

/** Where one figure came from: the user, a table's row, or a formula. `isOwn` is false within a linked record. */
export function Origin({ quantity, isOwn }: { readonly quantity: Quantity; readonly isOwn: boolean }) {
  const { node, name, findings } = quantity;
  const address = tableAddressOf(quantity);
  const { finalised } = useOpenRecord().assessment;
  const isOpen = isOwn && !finalised;
  return (
    <div className="trace">
      {name?.scope && (
        <p className="muted">
          {name.scope} {name.linkedId && <Link to={routes.record(name.linkedId)}>打开来源记录</Link>}
        </p>
      )}
      {name ? (
        <WorkingLine line={quantity} />
      ) : (
        <div className="line line-head">
          {labelOf(quantity)}
          <strong>
            <Figure quantity={quantity} withUnit />
          </strong>
        </div>
      )}
      {node.kind === 'input' && (
        <p>
          {describeSource(quantity)}
          {node.item && `，对应普查表的${citeItem(node.item)}`}。
          {isOpen && <FieldLink path={node.path.join('.')}>去修改</FieldLink>}
        </p>
      )}
      {node.kind === 'constant' && <p>这是手册的正文或公式给定的数。</p>}
      {isOwn && (
        <Findings findings={dedupeFindings(findings).filter(({ code }) => code !== 'overridden')} linked={!address} />
      )}
      {name && <Terms line={quantity} />}
      {name?.bounds && (
        <p>
          校核范围：
          <Figure quantity={name.bounds.low} />～<Figure quantity={name.bounds.high} withUnit />
        </p>
      )}
      {address && <SourceTable address={address} />}
      {name && (address || name.open) && isOpen && <OverrideForm line={quantity} id={name.id} />}
    </div>
  );
}
