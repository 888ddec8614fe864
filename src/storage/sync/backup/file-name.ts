import { padTwoDigits } from '../../../engine/calc/calendar';
import { BACKUP_EXTENSION } from '../../../files/backup/header';

/** Names the contents, the author and the time, so that files on one USB stick can be distinguished. */
export function backupName(what: string, author = '', now = new Date()): string {
  const day = [now.getFullYear(), padTwoDigits(now.getMonth() + 1), padTwoDigits(now.getDate())].join('');
  const time = [now.getHours(), now.getMinutes(), now.getSeconds()].map((part) => padTwoDigits(part)).join('');
  const truncate = (text: string, length: number) => Array.from(text).slice(0, length).join('');
  return [truncate(what, 40), truncate(author, 20), `${day}-${time}`].filter(Boolean).join('_') + BACKUP_EXTENSION;
}
