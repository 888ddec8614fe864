// What the enumerator enters in her day, in whichever browser.

export const VILLAGES = ['东升村', '西河村', '南山村', '北沟村', '中坪村'];

/** The manual's village in Haixi, times one to five. */
export const VILLAGE_COD = ['2,824.248', '5,648.497', '8,472.745', '11,296.993', '14,121.242'];

/** A village's figures in the order of its form, from 常住户数 on. */
export const villageFigures = (index: number) =>
  [75, 278, 50, 25, 25, '', '', '', 50, '', 25, '', '', '', 50].map((each) => each && Number(each) * (index + 1));
