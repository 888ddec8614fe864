import { clipped, raised, struck } from './cell-text';
import { type Attributes, isOn, type XmlListener } from './xml';

/** A cell's text as a string of its own: a mere slice would keep the XML around it in memory. */
export const copyOf = (text: string): string => ` ${clipped(text.trim())}`.replace(/\r\n/g, '\n').trim();

/** Gathers the runs of an xlsx's string, without its phonetic guide. */
export class RichText implements XmlListener {
  private gathered = '';
  private isInText = false;
  private isRaised = false;
  private isPhonetic = false;
  private isStruck = false;

  open(name: string, attributes: () => Attributes): void {
    if (name === 't') this.isInText = !this.isPhonetic;
    else if (name === 'rPh') this.isPhonetic = true;
    else if (name === 'strike') this.isStruck = isOn(attributes().val ?? '1');
    else if (name === 'vertAlign') this.isRaised = attributes().val === 'superscript';
  }

  close(name: string): void {
    if (name === 't') this.isInText = false;
    else if (name === 'rPh') this.isPhonetic = false;
    else if (name === 'r') this.isRaised = this.isStruck = false;
  }

  text(text: string): void {
    const run = this.isRaised ? raised(text) : text;
    if (this.isInText) this.gathered += this.isStruck ? struck(run) : run;
  }

  /** The string so far. The next one starts empty. */
  take(): string {
    const text = copyOf(this.gathered);
    this.gathered = '';
    return text;
  }
}
