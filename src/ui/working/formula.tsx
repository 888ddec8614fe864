import { Fragment, type ReactNode } from 'react';
import { formatNameTitle, type FormulaToken, labelOf, type Name, type Quantity } from '../../engine/calc';
import { Figure, MathSymbol } from './figure';

type Tokens = readonly FormulaToken[];

export function symbolOf({ node }: Quantity): string | undefined {
  if (node.kind === 'named') return node.name.symbol;
  return node.kind === 'input' ? node.symbol : undefined;
}

/** What a term is called in the formula for `line`: without the substance or the scope that the two share. */
export function termName(term: Quantity, line: Name | undefined): string {
  const { name } = term;
  if (!name) return labelOf(term);
  const substance = name.substance?.key === line?.substance?.key ? undefined : name.substance;
  const scope = name.scope === line?.scope ? '' : name.scope;
  return `${scope ? `${scope}的` : ''}${formatNameTitle({ ...name, substance })}`;
}

export const displayedTerms = (tokens: Tokens): Quantity[] =>
  tokens.flatMap((token) => (token.kind === 'quantity' ? token.quantity : []));

/** A term's symbol, unless that would not tell it from another term, or from its like in another scope. */
export function termSymbol(term: Quantity, tokens: Tokens, line: Name | undefined): string | undefined {
  const symbol = symbolOf(term);
  const isAmbiguous = displayedTerms(tokens).some((other) => symbolOf(other) === symbol && other.node !== term.node);
  return isAmbiguous || (term.name?.scope && term.name.scope !== line?.scope) ? undefined : symbol;
}

function renderTokens(tokens: Tokens, term: (quantity: Quantity) => ReactNode): ReactNode {
  return tokens.map((token, index) => (
    <Fragment key={index}>
      {token.kind === 'text' && token.text}
      {token.kind === 'quantity' && term(token.quantity)}
      {token.kind === 'power' && (
        <span className="figure">
          10<sup>{String(token.exponent).replace('-', '−')}</sup>
        </span>
      )}
    </Fragment>
  ));
}

/** A formula in the manual's symbols, or in words where it has none. */
export function SymbolicFormula({ tokens, line }: { readonly tokens: Tokens; readonly line: Name | undefined }) {
  const scopes = new Set(displayedTerms(tokens).map(({ name }) => name?.scope));
  const pluses = tokens.filter((token) => token.kind === 'text' && token.text === ' + ').length;
  const isSum = pluses === scopes.size - 1 && !scopes.has(line?.scope);
  if (isSum && scopes.size > 2 && scopes.size === displayedTerms(tokens).length && !scopes.has(undefined)) {
    return `${[...scopes][0]}等 ${scopes.size} 项之和`;
  }
  return renderTokens(tokens, (term) => {
    if (tokens.length === 1 && term.given) return '所填数据';
    const symbol = termSymbol(term, tokens, line);
    if (symbol) return <MathSymbol symbol={symbol} />;
    return termName(term, line) || <Figure quantity={term} />;
  });
}

/** A formula with its figures substituted. */
export function NumericFormula({ tokens }: { readonly tokens: Tokens }) {
  return renderTokens(tokens, (term) => <Figure quantity={term} />);
}
