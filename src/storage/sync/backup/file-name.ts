import { padTwoDigits } from '../../../engine/calc/calendar';
import { BACKUP_EXTENSION } from '../../../files/backup/header';

/** Says what it holds, whose it is and when it was made, so that files on one stick are told apart. */
export function backupName(what: string, author = '', now = new Date()): string {
  const day = [now.getFullYear(), padTwoDigits(now.getMonth() + 1), padTwoDigits(now.getDate())].join('');
  const time = [now.getHours(), now.getMinutes(), now.getSeconds()].map((part) => padTwoDigits(part)).join('');
  const short = (text: string, length: number) => Array.from(text).slice(0, length).join('');
  return [short(what, 40), short(author, 20), `${day}-${time}`].filter(Boolean).join('_') + BACKUP_EXTENSION;
}
