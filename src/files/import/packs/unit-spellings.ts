/** The units that the template's stands for. A distance or a factor is always one vehicle's. */
export const spellingsOf = (label: string): string[] => [
  label,
  ...(label.includes('人（辆）') ? ['人', '辆'].map((each) => label.replace('人（辆）', each)) : []),
  ...(label.includes('公里') ? [`${label}/辆`, label.replace('/公里', '/辆/公里')] : []),
];
