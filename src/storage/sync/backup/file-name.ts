import { pad } from '../../../engine/calc/calendar';
import { EXTENSION } from '../../../files/backup/header';

/** Says what it holds, whose it is and when it was made, so that files on one stick are told apart. */
export function backupName(what: string, author = '', now = new Date()): string {
  const day = [now.getFullYear(), pad(now.getMonth() + 1), pad(now.getDate())].join('');
  const time = [now.getHours(), now.getMinutes(), now.getSeconds()].map((part) => pad(part)).join('');
  const short = (text: string, length: number) => Array.from(text).slice(0, length).join('');
  return [short(what, 40), short(author, 20), `${day}-${time}`].filter(Boolean).join('_') + EXTENSION;
}
