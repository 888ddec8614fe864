import { pad } from '../engine/core/calendar';

export function dateText(time: number): string {
  const date = new Date(time);
  return `${date.getFullYear()}-${pad(date.getMonth() + 1)}-${pad(date.getDate())}`;
}

/** 今天 09:30, or the date and time. */
export function timeText(time: number): string {
  const date = new Date(time);
  const day = dateText(time) === dateText(Date.now()) ? '今天' : dateText(time);
  return `${day} ${pad(date.getHours())}:${pad(date.getMinutes())}`;
}
