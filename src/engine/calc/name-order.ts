/** By pinyin, with 2 号 before 10 号. */
export const compareNames = new Intl.Collator('zh-CN', { numeric: true }).compare;
