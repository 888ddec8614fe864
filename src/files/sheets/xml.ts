import { clipped, raised } from './cell-text';
import { DAMAGED, Refused } from './sheet';
import { unpack, type ZipPart } from './zip';

/** No row, string or list of styles is this long. */
const LONGEST_RUN = 2 ** 25;
const LONGEST_TAG = 200;

/** Hands over a part's XML in runs that end with `</element>`, then the rest. Namespace prefixes are dropped. */
export function readRuns(part: ZipPart, element: string, onRun: (xml: string) => void): void {
  const decoder = new TextDecoder();
  let rest = '';
  /** The end of `rest`, where a tag may have begun. Searching all of it for each piece would take quadratic time. */
  let tail = '';
  let prefix: string | undefined;
  const hand = (xml: string) => onRun(prefix ? xml.replace(/<(\/?)\w+:/g, '<$1') : xml);
  unpack(part, (piece) => {
    const added = decoder.decode(piece, { stream: true });
    const [xml, recent] = [rest + added, tail + added];
    const root = prefix === undefined ? /<(\w+:)?\w+[\s>]/.exec(recent) : undefined;
    if (root) prefix = root[1] ?? '';
    const closing = `</${prefix ?? ''}${element}>`;
    const at = recent.lastIndexOf(closing);
    const end = at < 0 ? 0 : xml.length - recent.length + at + closing.length;
    rest = end > 0 ? xml.slice(end) : xml;
    tail = recent.slice(at < 0 ? 0 : at + closing.length).slice(-LONGEST_TAG);
    if (rest.length > LONGEST_RUN) throw new Refused(DAMAGED);
    if (end > 0) hand(xml.slice(0, end));
  });
  hand(rest);
}

export function wholeXml(part: ZipPart | undefined): string {
  let whole = '';
  if (part) readRuns(part, '-', (xml) => (whole += xml));
  return whole;
}

const ENTITIES = new Map(Object.entries({ lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" }));

export function unescaped(xml: string): string {
  if (!/[&_<]/.test(xml)) return xml;
  const escape = /<!\[CDATA\[([^]*?)(?:\]\]>|$)|&(\w+);|&#(x?[\da-f]+);|_(x[\da-f]{4})_/gi;
  return xml.replace(escape, (all, literal?: string, name?: string, code?: string, control?: string) => {
    if (literal !== undefined) return literal;
    return name ? (ENTITIES.get(name) ?? all) : String.fromCodePoint(Number(`0${code ?? control}`));
  });
}

export function attribute(tag: string, name: string): string | undefined {
  for (const [, key, , value = ''] of tag.matchAll(/\s(?:\w+:)?(\w+)\s*=\s*(["'])(.*?)\2/gs)) {
    if (key === name) return unescaped(value);
  }
  return undefined;
}

export const tagsOf = (xml: string, name: string): string[] =>
  xml.match(new RegExp(`<${name}\\s[^<>]*>|<${name}/?>`, 'g')) ?? [];

/** A cell's text as a string of its own: a mere slice would keep the XML around it in memory. */
export const copyOf = (text: string): string => ` ${clipped(text.trim())}`.replace(/\r\n/g, '\n').trim();

/** The text of a string's runs, without its phonetic guide. */
export function stringIn(xml: string): string {
  const plain = /^<t(?: [^<>]*)?>([^<]*)<\/t>$/.exec(xml)?.[1];
  const runs = () =>
    (xml.split('<rPh')[0] ?? '').split('</t>').map((run) => {
      const text = unescaped(/<t(?:\s[^<>]*[^/])?>([^]*)$/.exec(run)?.[1] ?? '');
      return run.includes('"superscript"') ? raised(text) : text;
    });
  return copyOf(plain === undefined ? runs().join('') : unescaped(plain));
}
