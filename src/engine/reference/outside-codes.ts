/** An area whose own codes are not in GB/T 2260, so that they name no county. */
interface OutsideArea {
  /** The codes of the regions that its subjects may lie in. */
  readonly within: readonly string[];
  /** Tells the user which code to enter instead. */
  readonly remedy: string;
}

export const XIONGAN: OutsideArea = {
  within: ['130629', '130632', '130638'],
  remedy: '雄安新区包括容城县（130629）、安新县（130632）和雄县（130638）。请填写所在的那个县。',
};

/** 新疆生产建设兵团. */
export const XINJIANG_CORPS: OutsideArea = {
  within: ['650000'],
  remedy: '兵团的单位请填写所在的市或区县，如第一师阿拉尔市（659002）。',
};

export function outsideAreaOf(code: string): OutsideArea | undefined {
  if (code.startsWith('1331')) return XIONGAN;
  return code.startsWith('66') ? XINJIANG_CORPS : undefined;
}
