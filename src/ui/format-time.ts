import { padTwoDigits } from '../engine/calc';

/** A colleague's clock that is far out gives a time that no date can show. */
const isValidTime = (time: number): boolean => !Number.isNaN(new Date(time).getTime());
const UNKNOWN_TIME = '时间不详';

export function formatDate(time: number): string {
  if (!isValidTime(time)) return UNKNOWN_TIME;
  const date = new Date(time);
  return `${date.getFullYear()}-${padTwoDigits(date.getMonth() + 1)}-${padTwoDigits(date.getDate())}`;
}

/** 今天 09:30, or the date and time. */
export function formatTime(time: number): string {
  if (!isValidTime(time)) return UNKNOWN_TIME;
  const date = new Date(time);
  const day = formatDate(time) === formatDate(Date.now()) ? '今天' : formatDate(time);
  return `${day} ${padTwoDigits(date.getHours())}:${padTwoDigits(date.getMinutes())}`;
}
