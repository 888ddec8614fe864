import rules from '../../../../coefficients/methods-2021/monitoring.json';

export const { eligibility: ELIGIBILITY, gas: GAS, water: WATER } = rules;

export const GAS_RULE =
  `缺失的每个小时，取此前有效小时中最大的小时量：该季度捕集率不低于 ${GAS.goodCapturePercent}% 的，` +
  `连续缺失不超过 ${GAS.longestShortGapHours} 小时看此前 ${GAS.lookBackHours.shortGap} 个，更长的看 ${GAS.lookBackHours.longGap} 个；` +
  `低于 ${GAS.goodCapturePercent}% 的看 ${GAS.lookBackHours.poorCapture} 个。此前没有有效小时的，看此后的。`;

export const WATER_RULE =
  `一天中有效小时达到运行小时 ${WATER.leastValidPercent}% 的是有效日，按有效小时的平均值乘以运行小时计；` +
  `其余运行日，取此前 ${WATER.lookBackDays} 个有效日中最大的日量。此前没有有效日的，看此后的。`;
