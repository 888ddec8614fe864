// The library has no types. These are the parts that we use.
declare module 'saxen' {
  export class Parser {
    on(event: 'openTag', listener: (name: string, attributes: () => Record<string, string>) => void): this;
    on(event: 'closeTag' | 'text' | 'cdata', listener: (text: string) => void): this;
    on(event: 'warn', listener: (warning: Error) => void): this;
    write(xml: string): this;
    end(): void;
  }
}
