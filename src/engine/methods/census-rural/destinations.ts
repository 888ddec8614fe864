/** Where a village's sewage goes, with the numbers of the formulas for its volume and for its pollutants. */
export const DESTINATION = {
  farmland: { key: 'farmland', label: '直排入农田', volume: '4-3', pollutant: '4-4' },
  water: { key: 'water', label: '直排入水体', volume: '4-5', pollutant: '4-6' },
  householdUnit: { key: 'householdUnit', label: '排入户用污水处理设备', volume: '4-7', pollutant: '4-8' },
  villagePlant: { key: 'villagePlant', label: '进入农村集中式处理设施', volume: '4-9', pollutant: '4-10' },
  sewer: { key: 'sewer', label: '进入市政管网', volume: '4-11', pollutant: '4-12' },
  other: { key: 'other', label: '其他去向', volume: '4-13', pollutant: '4-14' },
} as const;

export type Destination = keyof typeof DESTINATION;

export const DESTINATIONS = Object.values(DESTINATION);
export const DESTINATION_KEYS = DESTINATIONS.map(({ key }) => key);
