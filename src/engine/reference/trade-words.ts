import csv from '../../../coefficients/industry-index/trade-words.csv?raw';
import { parseTableFile } from './table-file';

/** What people call trades. A word of a division or a group stands for all its classes. */
export const everydayTradeWords = (): { readonly code: string; readonly words: readonly string[] }[] =>
  parseTableFile(csv).rows.map((row) => {
    const [code = '', words = ''] = row.map(({ text }) => text);
    return { code, words: words.split('、') };
  });
