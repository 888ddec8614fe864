import { cellOf, replacementOf } from '../../engine/core/describe';
import { conditionsOf } from '../../engine/core/formula';
import type { Quantity } from '../../engine/core/quantity';
import type { Section, Working } from '../../engine/core/working';
import { withoutRangeEnds } from '../../ui/working/coefficient-tables';
import { Figure, Sign } from '../../ui/working/figure';
import { InFigures, InSymbols, termName, termSymbol } from '../../ui/working/formula';
import { Remarks, shownFormula } from '../../ui/working/line';
import { groupBy, measureLabel, substanceLabel } from '../../ui/working/pivot';

const termsOf = (line: Quantity) =>
  shownFormula(line).flatMap((token) => (token.kind === 'quantity' ? token.quantity : []));

/** Whether a line says anything that the tables of coefficients, checks and results do not. */
function isTelling(line: Quantity): boolean {
  if (cellOf(line)) return cellOf(line)?.operand !== undefined;
  if (!line.name?.id) return false;
  const [term, ...others] = termsOf(line);
  const { flow } = line.name;
  if (!term || !flow || others.length > 0 || replacementOf(line) || conditionsOf(line).length > 0) return true;
  return term.name ? term.name.flow !== flow : term.path?.[0] !== 'reported';
}

/** Lines with the same shape have the same formula, and differ only in their substance. */
function shapeOf(line: Quantity): string {
  const tokens = shownFormula(line).map((token) =>
    token.kind === 'quantity' ? (termSymbol(token.quantity, line.name) ?? termName(token.quantity, line.name)) : token,
  );
  return JSON.stringify([measureLabel(line), line.name?.formula, line.name?.symbol, tokens]);
}

function Formula({ lines, isAbridged }: { readonly lines: readonly Quantity[]; readonly isAbridged: boolean }) {
  const [first] = lines;
  if (!first) return null;
  const { name } = first;
  const tokens = shownFormula(first);
  const shown = isAbridged ? [first] : lines;
  return (
    <tbody>
      <tr className="sheet-formula">
        <td colSpan={3}>
          <strong>
            {lines.length === 1 && substanceLabel(first)}
            {measureLabel(first)}
          </strong>{' '}
          {name?.symbol && <Sign symbol={name.symbol} />}
          {tokens.length > 0 && ' = '}
          <InSymbols tokens={tokens} line={name} />
          {name?.formula && <span className="line-number">式（{name.formula}）</span>}
          {isAbridged && <span className="line-number">其余指标同此式，见核算结果</span>}
        </td>
      </tr>
      {shown.map((line, index) => (
        <tr key={index}>
          <th scope="row">{lines.length > 1 && substanceLabel(line)}</th>
          <td>
            {shownFormula(line).length > 1 && <InFigures tokens={shownFormula(line)} />}
            <Remarks line={line} />
          </td>
          <td className="number">
            = <Figure quantity={line} withUnit />
          </td>
        </tr>
      ))}
    </tbody>
  );
}

function SectionTable({ section }: { readonly section: Section }) {
  const groups = [...groupBy(withoutRangeEnds(section.lines).filter(isTelling), shapeOf)];
  if (groups.length === 0) return null;
  const isBreakdown = ({ name }: Quantity) => name?.part !== undefined && section.work.results.has(name.id);
  return (
    <table className="sheet-working">
      <caption>{[section.scope?.label, section.title].filter(Boolean).join('：')}</caption>
      {groups.map(([shape, lines]) => (
        <Formula key={shape} lines={lines} isAbridged={lines.length > 2 && lines.every(isBreakdown)} />
      ))}
    </table>
  );
}

/** Each formula once, and under it each substance's figures. */
export function WorkingTables({ work }: { readonly work: Working }) {
  return work.sections.map((section, index) => <SectionTable key={index} section={section} />);
}
