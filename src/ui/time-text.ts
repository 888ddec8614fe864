import { padTwoDigits } from '../engine/calc/calendar';

/** A colleague's clock that is far out gives a time that no date can show. */
const isValidTime = (time: number): boolean => !Number.isNaN(new Date(time).getTime());
const UNKNOWN_TIME = '时间不详';

export function dateText(time: number): string {
  if (!isValidTime(time)) return UNKNOWN_TIME;
  const date = new Date(time);
  return `${date.getFullYear()}-${padTwoDigits(date.getMonth() + 1)}-${padTwoDigits(date.getDate())}`;
}

/** 今天 09:30, or the date and time. */
export function timeText(time: number): string {
  if (!isValidTime(time)) return UNKNOWN_TIME;
  const date = new Date(time);
  const day = dateText(time) === dateText(Date.now()) ? '今天' : dateText(time);
  return `${day} ${padTwoDigits(date.getHours())}:${padTwoDigits(date.getMinutes())}`;
}
