import { defineColumn, type TableColumn, type TableColumnSpec, type TableForm } from './column';

export const SUBJECT_NAME = '@subject.name';
export const REGION = '@subject.region';
export const CENSUS_CODE = '@subject.censusCode';
export const CREDIT_CODE = '@subject.creditCode';
export const TOWNSHIP = '@subject.township';
export const OUTLET = '@record.outlet';
export const YEAR = '@project.year';
/** The columns that give a region by its names, largest first. */
export const PLACES = ['@place.province', '@place.city', '@place.county', '@place.name'] as const;

/** Written for a blank name in an export, since a row without a name would continue the subject above. */
export const NO_NAME = '（未命名）';

const heading = (key: string, label: string, aliases: string, spec: Partial<TableColumnSpec> = {}): TableColumn =>
  defineColumn({ path: key.split('.'), role: 'heading', kind: 'text', label, aliases: aliases.split(' '), ...spec });

const VILLAGE_NAMES =
  '行政村名称 行政村 行政村名 村名 村名称 村 村庄名称 村别 村(社区) 村(社区)名称 村(居) 村(居)名称 村委会 村委会名称';
const SITE_NAMES = '单位详细名称 企业名称 企业 厂名 设施名称 调查对象名称 普查对象名称';
const NAMES = { village: VILLAGE_NAMES, site: SITE_NAMES, any: `${VILLAGE_NAMES} ${SITE_NAMES}` };

const AS_TEXT = '请先把该列设为“文本”格式再填，以免长代码变成 3.31E+11。';

/**
 * The columns that identify a row's subject: those of the template, and those that are only read. An area's template
 * has no name, and `nameLabel` is then the header under which one is still read.
 */
export function headingColumns(subject: TableForm['subject'], nameLabel: string, outletLabel?: string) {
  const isVillage = subject === 'village';
  const isArea = subject === 'area';
  const name = isArea
    ? heading(SUBJECT_NAME, '名称', `单位名称 单位 ${nameLabel}`)
    : heading(SUBJECT_NAME, nameLabel, `名称 单位名称 单位 ${NAMES[subject]}`, { isRequired: true });
  const region = heading(
    REGION,
    '行政区划代码',
    '区划代码 区划码 行政区划码 行政区代码 地区代码 行政代码 统计用区划代码 区县代码 县代码',
    {
      kind: 'code',
      isRequired: subject !== 'any',
      help: `${isVillage ? '填 12 位的村级代码；没有的，填所在区县的 6 位代码。' : '填 6 位代码，或地区的全称。'}${AS_TEXT}`,
    },
  );
  const censusCode = heading(
    CENSUS_CODE,
    '普查代码',
    '代码 编码 村代码 村级代码 村编码 行政村代码 行政村编码 单位代码 普查对象代码',
    {
      kind: 'code',
      help: `用于区分同名的单位。${isVillage ? '行政区划代码已填 12 位的，不必再填。' : ''}`,
    },
  );
  const creditCode = heading(CREDIT_CODE, '统一社会信用代码', '信用代码 社会信用代码 统一信用代码', {
    kind: 'code',
    help: AS_TEXT,
  });
  const township = heading(
    TOWNSHIP,
    '所在乡镇',
    '乡镇 乡镇名称 所属乡镇 乡(镇) 乡(镇)名称 镇 乡 镇街 镇(街道) 乡镇(街道) 乡镇(街道)名称 所在乡镇(街道) 所属乡镇(街道) 街道 镇(乡) 镇名',
  );
  const outletHelp = isArea
    ? '核算整个地区的，无须填写。分几部分核算的，各填名称，汇总时相加。'
    : '同一单位有几条记录时，用它来区分。';
  const outlet = outletLabel
    ? [heading(OUTLET, outletLabel, '排放口 排放口编号 设施或分项名称', { help: outletHelp })]
    : [];
  const places = [
    heading(PLACES[0], '省', '省份 省名称 所在省 所在省份 省(区、市) 省(自治区、直辖市)'),
    heading(PLACES[1], '市', '地市 城市 市名称 地市名称 所在市 所在地市 市(州) 地(市) 地(区、市、州、盟) 设区市'),
    heading(
      PLACES[2],
      '县',
      '区县 县区 县名称 区县名称 所在区县 所属区县 所在县 县(区) 区(县) 县(市、区) 县(区、市、旗)',
    ),
    heading(PLACES[3], '所在地区', '地区 地区名称 行政区划 行政区划名称'),
  ].map((place) => ({ ...place, aliases: place.aliases.filter((alias) => alias !== nameLabel) }));
  const year = heading(
    YEAR,
    '年份',
    '年度 统计年度 统计年份 核算年度 核算年份 数据年度 数据年份 填报年度 调查年份 所属年度',
  );
  const first = isVillage ? [region, name] : [name, region];
  if (isArea) return { written: [region, ...outlet], read: [name, censusCode, creditCode, township, ...places, year] };
  if (isVillage) return { written: [...first, township, censusCode, creditCode, ...outlet], read: [...places, year] };
  return { written: [...first, township, creditCode, censusCode, ...outlet], read: [...places, year] };
}
