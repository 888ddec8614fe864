import { fold } from '../../engine/core/text';
import type { HourState } from '../../engine/methods/monitoring/automatic-inputs';

// Only plain words are known. A letter means different things on different platforms: F may be a stopped
// source or a faulty instrument, and N may be normal or no.
const WORDS: Readonly<Record<HourState, readonly string[]>> = {
  正常: ['正常', '有效', '正常运行', '数据有效', '数据正常'],
  停运: ['停运', '停产', '停炉', '停排'],
  无效: [
    '无效',
    '数据无效',
    '故障',
    '设备故障',
    '仪器故障',
    '校准',
    '校验',
    '标定',
    '维护',
    '维修',
    '缺失',
    '数据缺失',
  ],
};

const STATES = new Map(
  (['正常', '停运', '无效'] as const).flatMap((state) => WORDS[state].map((word) => [word, state])),
);

export const knownFlag = (flag: string): HourState | undefined => STATES.get(fold(flag));
