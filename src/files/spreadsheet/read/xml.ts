import { Parser } from 'saxen';
import { DAMAGED, Refused } from './sheet';
import { unpack, type ZipPart } from './zip';

/** As they are written: a value may hold entities, and a name a prefix. */
export type Attributes = Readonly<Record<string, string | undefined>>;

/** Elements are named without their prefix. Attributes are parsed only if they are asked for. */
export interface XmlListener {
  open(name: string, attributes: () => Attributes): void;
  close?(name: string): void;
  text?(text: string): void;
}

/** No tag or text is this long, and the parser searches an unfinished one again with each piece. */
const LONGEST_TOKEN = 2 ** 22;

const ENTITIES = new Map(Object.entries({ lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" }));

/** The parser's own decoding knows neither Excel's `_x000D_` nor the rare characters beyond U+FFFF. */
export function unescaped(xml: string): string {
  if (!xml.includes('&') && !xml.includes('_')) return xml;
  return xml.replace(
    /&(\w+);|&#(x?[\da-f]+);|_(x[\da-f]{4})_/gi,
    (all, name?: string, code?: string, control?: string) =>
      name ? (ENTITIES.get(name) ?? all) : String.fromCodePoint(Number(`0${code ?? control}`)),
  );
}

export const isOn = (value: string | undefined): boolean => value === '1' || value === 'true';

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/** An attribute's value, whatever its prefix. */
export function attribute(attributes: Attributes, name: string): string {
  return unescaped(Object.entries(attributes).find(([key]) => localName(key) === name)?.[1] ?? '');
}

/** XML is UTF-8 unless it opens with the mark of UTF-16. */
const decoderFor = ([first]: Uint8Array) =>
  new TextDecoder(first === 0xff ? 'utf-16le' : first === 0xfe ? 'utf-16be' : 'utf-8');

/** Streams a part to the listener. XML that is not well-formed throws. */
export function parseXml(part: ZipPart, listener: XmlListener): void {
  let sinceTag = 0;
  /** How many `Choice` elements are open. They hold a program's extensions, and a `Fallback` follows them. */
  let choices = 0;
  const parser = new Parser()
    .on('openTag', (tag, attributes) => {
      const name = localName(tag);
      sinceTag = 0;
      if (name === 'Choice') choices += 1;
      if (choices === 0) listener.open(name, attributes);
    })
    .on('closeTag', (tag) => {
      const name = localName(tag);
      if (choices === 0) listener.close?.(name);
      if (name === 'Choice') choices -= 1;
    })
    .on('text', (text) => choices === 0 && listener.text?.(unescaped(text)))
    .on('cdata', (text) => choices === 0 && listener.text?.(text))
    .on('warn', ({ message }) => {
      // It would pass over the attribute, which may be what tells a text from a number.
      if (!message.includes('outside of root')) throw new Refused(DAMAGED);
    });
  let decoder: TextDecoder | undefined;
  let rest = '';
  unpack(part, (piece) => {
    if (piece.length === 0) return;
    const added = (decoder ??= decoderFor(piece)).decode(piece, { stream: true });
    if (sinceTag > LONGEST_TOKEN) throw new Refused(DAMAGED);
    sinceTag += added.length;
    // In a tag that is cut off, the parser would take a `>` within quotes for its end.
    const end = added.lastIndexOf('<');
    if (end >= 0) parser.write(rest + added.slice(0, end));
    rest = end >= 0 ? added.slice(end) : rest + added;
  });
  parser.write(rest).end();
}
