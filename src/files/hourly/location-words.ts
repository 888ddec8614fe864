// The words by which titles, names and headings say where figures were measured.

/** Whether a record's monitor is at the outlet or at the inlet. */
export type MonitorSide = '排口' | '进口';

const SIDES = {
  进口: /[进入][水气]?口|进水|原烟气|(处理|治理|脱硫|脱硝|除尘)前|inlet/i,
  排口: /[出排][水气放]?口|出水|净烟气|总排|outlet/i,
};

export function isOtherSide(text: string, side: MonitorSide): boolean {
  const place = text.replace(/进出口/g, '');
  return SIDES[side === '排口' ? '进口' : '排口'].test(place) && !SIDES[side].test(place);
}

/** What identifies one of a plant's outlets: its permit code, or its number. */
const OUTLET_IDS = [/d[aw]\d{3}/i, /\d+(?=#|号[^.\]］])/];

export const hasOutletId = (text: string): boolean => OUTLET_IDS.some((pattern) => pattern.test(text));

export const outletIdsDiffer = (one: string, other: string): boolean =>
  OUTLET_IDS.some((pattern) => {
    const [ours, theirs] = [one, other].map((text) => pattern.exec(text.normalize('NFKC'))?.[0]?.toUpperCase());
    return ours && theirs && ours !== theirs;
  });

/** Whether a text names a place within a plant. */
export const namesLocation = (text: string): boolean =>
  /烟[囱道]|排气筒|车间|机组|脱[硫硝]|除尘|[炉窑塔池]/.test(text) ||
  hasOutletId(text) ||
  Object.values(SIDES).some((pattern) => pattern.test(text));

export const namesPlant = (text: string): boolean => /厂|公司/.test(text);

/** The label before a monitoring point's name in a title, or the heading of a column of such names. */
export const POINT_LABEL =
  /(排放源|污染源|排放?口|监[测控](位置|点位?)|点位|站点|企业|单位(?=名))(名称|编号|编码)?|mn号?/;
