import {
  formulaConditionsOf,
  groupBy,
  labelOf,
  type Quantity,
  replacementOf,
  type Section,
  tableCellOf,
  withoutZeroTerms,
  type Working,
} from '../../engine/calc';
import { withoutRangeEnds } from '../working/coefficient-tables';
import { Figure, MathSymbol } from '../working/figure';
import { NumericFormula, SymbolicFormula, termName, displayedTerms, termSymbol } from '../working/formula';
import { LineRemarks, remarksKey, sectionTitle, shownFormula } from '../working/line';
import { commonValue, measureLabel, substanceLabel } from '../working/pivot';
import './working.css';

/** Whether a line says anything that the tables of inputs, coefficients, checks and results do not. */
function isInformative(line: Quantity): boolean {
  if (tableCellOf(line)) return tableCellOf(line)?.operand !== undefined;
  if (!line.name?.id) return false;
  const tokens = shownFormula(line);
  const [term, ...others] = displayedTerms(tokens);
  if (!term || others.length > 0 || replacementOf(line) || formulaConditionsOf(line).length > 0) return true;
  if (term.given) return tokens.length > 1;
  return !line.name.flow || term.name?.flow !== line.name.flow;
}

/** Lines with the same shape have the same formula, and differ only in their substance. */
function formulaKey(line: Quantity): string {
  const { name } = line;
  const tokens = shownFormula(line);
  const written = tokens.map((token) =>
    token.kind === 'quantity' ? (termSymbol(token.quantity, tokens, name) ?? termName(token.quantity, name)) : token,
  );
  return JSON.stringify([measureLabel(line), name?.formula, name?.symbol, written]);
}

function FormulaHead({ line, title }: { readonly line: Quantity; readonly title: string }) {
  const { name } = line;
  const tokens = shownFormula(line);
  return (
    <>
      {name?.formula && `式（${name.formula}）`}
      {title} {name?.symbol && <MathSymbol symbol={name.symbol} />}
      {tokens.length > 0 && ' = '}
      <SymbolicFormula tokens={tokens} line={name} />
    </>
  );
}

interface RowProps {
  readonly line: Quantity;
  readonly isAlone: boolean;
  readonly hasRemarks: boolean;
}

function Row({ line, isAlone, hasRemarks }: RowProps) {
  const tokens = shownFormula(tableCellOf(line) ? line : withoutZeroTerms(line));
  return (
    <tr>
      {!isAlone && <th scope="row">{substanceLabel(line)}</th>}
      <td colSpan={isAlone ? 2 : 1} className={isAlone ? 'sheet-formula' : undefined}>
        {isAlone && <FormulaHead line={line} title={labelOf(line)} />}
        {tokens.length > 1 && (
          <>
            {' '}
            <span className="sheet-figures">
              = <NumericFormula tokens={tokens} />
            </span>
          </>
        )}
        {hasRemarks && <LineRemarks line={line} />}
      </td>
      <td className="number">
        = <Figure quantity={line} withUnit />
      </td>
    </tr>
  );
}

function Formula({ lines }: { readonly lines: readonly Quantity[] }) {
  const [first] = lines;
  const isRemarkShared = lines.length > 1 && commonValue(lines, remarksKey) !== undefined;
  return (
    <tbody>
      {first && lines.length > 1 && (
        <tr className="sheet-shared">
          <td colSpan={3} className="sheet-formula">
            <FormulaHead line={first} title={measureLabel(first)} />
            {isRemarkShared && <LineRemarks line={first} />}
          </td>
        </tr>
      )}
      {lines.map((line, index) => (
        <Row key={index} line={line} isAlone={lines.length === 1} hasRemarks={!isRemarkShared} />
      ))}
    </tbody>
  );
}

interface Restating {
  /** Gives a line in the unit that the sheet uses for its substance. */
  readonly restate: (line: Quantity) => Quantity;
}

function SectionTable({ section, restate }: Restating & { readonly section: Section }) {
  const isBreakdown = ({ name }: Quantity) => name?.part !== undefined && section.work.results.has(name.id);
  const lines = withoutRangeEnds(section.lines).filter(isInformative).map(restate);
  const groups = [...groupBy(lines, formulaKey).values()].map((group) =>
    group.length > 2 && group.every(isBreakdown) ? group.slice(0, 1) : group,
  );
  if (groups.length === 0) return null;
  return (
    <table className="sheet-working">
      <caption>
        {sectionTitle(section)}
        {groups.flat().length < lines.length && <span className="line-number">各分项只列一种污染物，其余算法相同</span>}
      </caption>
      {groups.map((group, index) => (
        <Formula key={index} lines={group} />
      ))}
    </table>
  );
}

/** Each formula once, and under it each substance's figures. */
export function WorkingTables({ work, restate }: Restating & { readonly work: Working }) {
  return work.sections.map((section, index) => <SectionTable key={index} section={section} restate={restate} />);
}

export const hasWorking = ({ sections }: Working): boolean => sections.some(({ lines }) => lines.some(isInformative));
