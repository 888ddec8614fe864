import { Parser } from 'saxen';
import { DAMAGED, ReadError } from './sheet';
import { unpack, type ZipPart } from './zip';

/** Raw attributes: a value may hold entities, and a name may have a prefix. */
export type Attributes = Readonly<Record<string, string | undefined>>;

/** Elements are named without their prefix. Attributes are parsed only if they are asked for. */
export interface XmlListener {
  open(name: string, attributes: () => Attributes): void;
  close?(name: string): void;
  text?(text: string): void;
}

/** No real tag or text is this long, and the parser rescans an unfinished token with each chunk. */
const MAX_TOKEN_LENGTH = 2 ** 22;

const ENTITIES = new Map(Object.entries({ lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" }));

/** Decodes entities. The parser's decoder handles neither Excel's `_x000D_` nor characters beyond U+FFFF. */
export function unescapeXml(xml: string): string {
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
  return unescapeXml(Object.entries(attributes).find(([key]) => localName(key) === name)?.[1] ?? '');
}

/** XML is UTF-8 unless it starts with a UTF-16 byte-order mark. */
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
    .on('text', (text) => choices === 0 && listener.text?.(unescapeXml(text)))
    .on('cdata', (text) => choices === 0 && listener.text?.(text))
    .on('warn', ({ message }) => {
      // The parser would skip the attribute, which may be the one that tells text from a number.
      if (!message.includes('outside of root')) throw new ReadError(DAMAGED);
    });
  let decoder: TextDecoder | undefined;
  let rest = '';
  unpack(part, (chunk) => {
    if (chunk.length === 0) return;
    const added = (decoder ??= decoderFor(chunk)).decode(chunk, { stream: true });
    if (sinceTag > MAX_TOKEN_LENGTH) throw new ReadError(DAMAGED);
    sinceTag += added.length;
    // In a tag that is split between chunks, the parser would take a quoted `>` for the tag's end.
    const end = added.lastIndexOf('<');
    if (end >= 0) parser.write(rest + added.slice(0, end));
    rest = end >= 0 ? added.slice(end) : rest + added;
  });
  parser.write(rest).end();
}
