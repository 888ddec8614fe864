import { adviceWith } from '../shared/facility';

const WASTE_IS_YEARLY = '垃圾处理量是否为全年的吨数？与地磅记录是否一致？';

export const ADVICE = {
  leachateVolume: adviceWith(
    WASTE_IS_YEARLY,
    '渗滤液量是流量计计量的，还是估算的？是否把每日的量当成了全年的量？',
    '当年降雨是否明显偏多或偏少？有无雨水、地下水混入，或把回灌的水重复计入？',
  ),
  leachateGenerated: adviceWith(
    '水样是否取自处理设施之前？监测频次如何，是否兼顾雨季和旱季？',
    '浓度的单位是毫克/升还是微克/升？计算产生量所用的水量，与此处采用的渗滤液产生量是否一致？',
  ),
  leachateDischarged: adviceWith(
    '水样是否取自排口？处理设施是否全年正常运行，所选的处理方法与实际是否相符？',
    '未经处理就外排或外运的渗滤液，是否已计入？',
  ),
  flueGenerated: adviceWith(
    WASTE_IS_YEARLY,
    '采用的是否为治理设施进口的监测数据？由小时值推算全年时，焚烧炉的台数和运行小时数是否正确？',
    '掺烧了煤的，是否已填写煤的用量？',
  ),
  flueDischarged: adviceWith(
    '采用的是否为排口的实测浓度（不是折算浓度）和标准状态下的烟气量？',
    '治理设施是否全年与焚烧炉同时运行？焚烧炉的台数和运行小时数是否正确？',
  ),
  residue: adviceWith(WASTE_IS_YEARLY, '与外运的过磅单、转移联单是否一致？是否把炉渣带的水、飞灰固化用的水泥计入？'),
  compostSolid: adviceWith(WASTE_IS_YEARLY, '与出售、外运的过磅单是否一致？是否把堆肥产品计入？'),
};
