import { fold } from '../../engine/calc/text';
import type { HourState } from '../../engine/methods';
import { namesMeasured } from './headings';

/**
 * Whose state a column gives: the source's, the treatment plant's, the monitor's, or `either` if the heading does not
 * say. An `answers` column holds values such as 是 or 1, whose meaning depends on its heading.
 */
export type FlagScope = 'source' | 'treatment' | 'monitor' | 'either' | 'answers';

export function flagScopeOf(heading: string, texts: readonly string[]): FlagScope {
  if (/是否/.test(heading) || texts.some((text) => /^(y|是|否|\d+)$/.test(fold(text)))) return 'answers';
  if (/治理|环保|处理设施|脱[硫硝]|除尘|风机/.test(heading) && !namesMeasured(heading)) return 'treatment';
  if (/工况|生产|锅炉|炉窑|机组|排放源/.test(heading)) return 'source';
  return /维护|仪[器表]|监[测控]设备|数采|cems/i.test(heading) ? 'monitor' : 'either';
}

// The letters are those on which HJ 212 and HJ 75 agree. F is a stopped monitor in one and a stopped source in the
// other, and 停炉 may be the hours of shutting down, which still discharge: such flags are asked about.
const WORDS: Readonly<Record<HourState, string>> = {
  正常: '正常 有效 正常运行 运行 数据有效 数据正常 n',
  停运: '停运 停产 停排',
  无效: '无效 数据无效 故障 设备故障 仪器故障 校准 校验 标定 维护 日常维护 维修 缺失 数据缺失 通讯异常 通讯中断 c m d b',
};

const STATES = new Map(
  (['正常', '停运', '无效'] as const).flatMap((state) => WORDS[state].split(' ').map((word) => [word, state])),
);

/** In `正常(N)` or `N-正常` the word decides. */
const flagWord = (flag: string): string =>
  /^(?:[a-z]{1,3}[-:(]?)?([\u4E00-\u9FFF]+)(?:[-:(]?[a-z]{1,3})?\)?$/.exec(fold(flag))?.[1] ?? fold(flag);

export function flagState(flag: string, scope: FlagScope = 'either'): HourState | undefined {
  const word = flagWord(flag);
  const state = STATES.get(word);
  // A faulty plant still discharges, and so does a plant whose monitor or scrubber has stopped.
  if ((scope === 'source' && state === '无效') || (scope === 'monitor' && state === '停运')) return undefined;
  if (scope === 'treatment' && state !== '正常') return undefined;
  return scope === 'answers' && word.length === 1 ? undefined : state;
}

/** Whether a text is a flag, even if the user must be asked what it means. */
export const isFlag = (text: string): boolean =>
  flagState(text) !== undefined || /^([fts]|s[tdb]|[停启烘焖]炉|[停启]机|检修|超量程|超标)$/.test(flagWord(text));

/** Splits a cell such as `20.5(N)` or `校准` into its figure and its flag. */
export function splitFlag(cell: string): { readonly figure: string; readonly flag?: string } {
  if (!/[^\d.]/.test(cell)) return { figure: cell };
  const [, figure = '', flag = ''] = /^([\d.,]*)\s*[(（[]?([^\d(（[]*?)[)）\]]?$/.exec(cell) ?? [];
  // After a figure, a lower-case t or m is more likely a unit.
  return isFlag(flag) && !/^[a-z]$/.test(flag) ? { figure, flag } : { figure: cell };
}
