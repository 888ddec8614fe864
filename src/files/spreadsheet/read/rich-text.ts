import { markStruck, toSuperscript, truncateCell } from './cell-text';
import { type Attributes, isOn, type XmlListener } from './xml';

/** Copies a cell's text into a new string. A slice would keep the surrounding XML in memory. */
export const detachText = (text: string): string => ` ${truncateCell(text.trim())}`.replace(/\r\n/g, '\n').trim();

/** Collects the runs of an xlsx string, without its phonetic guide. */
export class RichText implements XmlListener {
  private collected = '';
  private isInText = false;
  private isSuperscript = false;
  private isPhonetic = false;
  private isStruck = false;

  open(name: string, attributes: () => Attributes): void {
    if (name === 't') this.isInText = !this.isPhonetic;
    else if (name === 'rPh') this.isPhonetic = true;
    else if (name === 'strike') this.isStruck = isOn(attributes().val ?? '1');
    else if (name === 'vertAlign') this.isSuperscript = attributes().val === 'superscript';
  }

  close(name: string): void {
    if (name === 't') this.isInText = false;
    else if (name === 'rPh') this.isPhonetic = false;
    else if (name === 'r') this.isSuperscript = this.isStruck = false;
  }

  text(text: string): void {
    const run = this.isSuperscript ? toSuperscript(text) : text;
    if (this.isInText) this.collected += this.isStruck ? markStruck(run) : run;
  }

  /** Returns the collected string, and starts a new one. */
  take(): string {
    const text = detachText(this.collected);
    this.collected = '';
    return text;
  }
}
