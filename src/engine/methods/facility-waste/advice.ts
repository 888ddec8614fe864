import { adviceWith } from '../shared/facility';

const WASTE_IS_YEARLY = '垃圾处理量是不是全年的吨数？与地磅记录对得上吗？';

export const ADVICE = {
  leachateVolume: adviceWith(
    WASTE_IS_YEARLY,
    '渗滤液量是流量计计量的，还是估算的？是不是把每日的量当成了全年的量？',
    '当年降雨是不是明显偏多或偏少？有没有雨水、地下水混入，或把回灌的水重复计入？',
  ),
  leachateGenerated: adviceWith(
    '水样是不是在处理设施之前取的？监测了几次，有没有兼顾雨季和旱季？',
    '浓度的单位是毫克/升还是微克/升？算产生量用的水量，与这里采用的渗滤液产生量一样吗？',
  ),
  leachateDischarged: adviceWith(
    '水样是不是在排口取的？处理设施是否全年正常运行，所选的处理方法与实际相符吗？',
    '未经处理就外排或外运的渗滤液，算进去了没有？',
  ),
  flueGenerated: adviceWith(
    WASTE_IS_YEARLY,
    '用的是不是治理设施进口的监测数据？由小时值推算全年时，焚烧炉的台数和运行小时数对不对？',
    '掺烧了煤的，煤的用量填了没有？',
  ),
  flueDischarged: adviceWith(
    '用的是不是排口的实测浓度（不是折算浓度）和标准状态下的烟气量？',
    '治理设施是否全年与焚烧炉同时运行？焚烧炉的台数和运行小时数对不对？',
  ),
  residue: adviceWith(
    WASTE_IS_YEARLY,
    '与外运的过磅单、转移联单对得上吗？有没有把炉渣带的水、飞灰固化用的水泥算进去？',
  ),
  compostSolid: adviceWith(WASTE_IS_YEARLY, '与出售、外运的过磅单对得上吗？有没有把堆肥产品算进去？'),
};
