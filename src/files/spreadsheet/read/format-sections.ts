/** One of the parts, between semicolons, of a spreadsheet's number format. */
export interface Section {
  /** The text that is shown before the figure, and after it. */
  readonly before: string;
  readonly after: string;
  /** The places for the figure, such as `#,##0.00`. Empty if it is not shown. */
  readonly digits: string;
  readonly isDate: boolean;
  readonly isPercent: boolean;
  /** Whether the figure is shown in thousands, or has text among its digits. */
  readonly movesPoint: boolean;
  readonly condition?: (value: number) => boolean;
}

/** Quoted text, a bracket, an escaped character or padding, the general format, an exponent, seconds, any other. */
const TOKEN = /"[^"]*"?|\[[^\]]*\]?|[\\!_*].|General|G\/通用格式|E[+-]|s\.0+|./gis;

const isPlace = (token: string): boolean => /^(?:[0#?]|General|G\/通用格式|E[+-])$/i.test(token);

/** What a token shows. Colours, conditions and padding show nothing. */
function literalOf(token: string): string {
  if (token.startsWith('"')) return token.replaceAll('"', '');
  if (token.startsWith('[')) return /^\[\$([^\]-]*)/.exec(token)?.[1] ?? '';
  if (/^[\\!]/.test(token)) return token.slice(1);
  return /^(?:[_*].|[.,])$/s.test(token) ? '' : token;
}

function conditionIn(tokens: readonly string[]): Section['condition'] {
  const [, relation = '', figure] = tokens.map((token) => /^\[([<>=]{1,2})(.+)\]$/.exec(token)).find(Boolean) ?? [];
  if (!relation) return undefined;
  const bound = Number(figure);
  return (value) => relation.includes(value === bound ? '=' : value < bound ? '<' : '>');
}

function sectionOf(tokens: readonly string[]): Section {
  const places = tokens.flatMap((token, at) => (isPlace(token) ? at : []));
  const [first = 0, end] = [places[0], (places[places.length - 1] ?? -1) + 1];
  const [figure, rest] = [tokens.slice(first, end), tokens.slice(end)];
  return {
    before: tokens.slice(0, first).map(literalOf).join(''),
    after: rest.map(literalOf).join(''),
    digits: figure.join(''),
    isDate: tokens.slice(0, places[0]).some((token) => /^(?:[ymdhse]|s\.0+|\[[hms]+\])$/i.test(token)),
    isPercent: tokens.includes('%'),
    movesPoint: /^\.?,/.test(rest.join('')) || figure.some((token) => !isPlace(token) && literalOf(token) !== ''),
    condition: conditionIn(tokens),
  };
}

/** The sections that numbers are shown by. That for text is left out. */
export function parseFormat(format: string): Section[] {
  const sections: string[][] = [[]];
  for (const token of format.match(TOKEN) ?? []) {
    if (token === ';') sections.push([]);
    else sections[sections.length - 1]?.push(token);
  }
  return sections
    .slice(0, 3)
    .filter((tokens) => !tokens.includes('@'))
    .map(sectionOf);
}

/** Without conditions, the sections are for positive numbers, negative ones and zero. */
export function sectionFor(sections: readonly Section[], value: number): Section | undefined {
  const [first, second, third] = sections;
  if (!first?.condition && !second?.condition) return (value < 0 ? second : value === 0 ? third : first) ?? first;
  if (first?.condition ? first.condition(value) : value > 0) return first;
  return (second?.condition ? second.condition(value) : !third || value < 0) ? second : third;
}
