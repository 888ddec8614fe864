/** One of the parts, between semicolons, of a spreadsheet's number format. */
export interface FormatSection {
  /** The text that is shown before the figure, and after it. */
  readonly before: string;
  readonly after: string;
  /** The digit placeholders, such as `#,##0.00`. Empty if the figure is not shown. */
  readonly digits: string;
  readonly isDate: boolean;
  readonly isPercent: boolean;
  /** Whether the figure is shown in thousands, or has text among its digits. */
  readonly movesPoint: boolean;
  readonly condition?: (value: number) => boolean;
}

/** Quoted text, a bracket, an escape or padding, the general format, an exponent, seconds, or any other character. */
const TOKEN = /"[^"]*"?|\[[^\]]*\]?|[\\!_*].|General|G\/通用格式|E[+-]|s\.0+|./gis;

const isPlaceholder = (token: string): boolean => /^(?:[0#?]|General|G\/通用格式|E[+-])$/i.test(token);

/** What a token shows. Colours, conditions and padding show nothing. */
function literalOf(token: string): string {
  if (token.startsWith('"')) return token.replaceAll('"', '');
  if (token.startsWith('[')) return /^\[\$([^\]-]*)/.exec(token)?.[1] ?? '';
  if (/^[\\!]/.test(token)) return token.slice(1);
  return /^(?:[_*].|[.,])$/s.test(token) ? '' : token;
}

function parseCondition(tokens: readonly string[]): FormatSection['condition'] {
  const [, relation = '', figure] = tokens.map((token) => /^\[([<>=]{1,2})(.+)\]$/.exec(token)).find(Boolean) ?? [];
  if (!relation) return undefined;
  const bound = Number(figure);
  return (value) => relation.includes(value === bound ? '=' : value < bound ? '<' : '>');
}

function parseSection(tokens: readonly string[]): FormatSection {
  const placeholders = tokens.flatMap((token, at) => (isPlaceholder(token) ? at : []));
  const [first = 0, end] = [placeholders[0], (placeholders[placeholders.length - 1] ?? -1) + 1];
  const [figure, rest] = [tokens.slice(first, end), tokens.slice(end)];
  return {
    before: tokens.slice(0, first).map(literalOf).join(''),
    after: rest.map(literalOf).join(''),
    digits: figure.join(''),
    isDate: tokens.slice(0, placeholders[0]).some((token) => /^(?:[ymdhse]|s\.0+|\[[hms]+\])$/i.test(token)),
    isPercent: tokens.includes('%'),
    movesPoint: /^\.?,/.test(rest.join('')) || figure.some((token) => !isPlaceholder(token) && literalOf(token) !== ''),
    condition: parseCondition(tokens),
  };
}

/** Parses a format's sections for numbers. The section for text is dropped. */
export function parseFormat(format: string): FormatSection[] {
  const sections: string[][] = [[]];
  for (const token of format.match(TOKEN) ?? []) {
    if (token === ';') sections.push([]);
    else sections[sections.length - 1]?.push(token);
  }
  return sections
    .slice(0, 3)
    .filter((tokens) => !tokens.includes('@'))
    .map(parseSection);
}

/** Without conditions, the sections are for positive numbers, negative ones and zero. */
export function sectionFor(sections: readonly FormatSection[], value: number): FormatSection | undefined {
  const [first, second, third] = sections;
  if (!first?.condition && !second?.condition) return (value < 0 ? second : value === 0 ? third : first) ?? first;
  if (first?.condition ? first.condition(value) : value > 0) return first;
  return (second?.condition ? second.condition(value) : !third || value < 0) ? second : third;
}
