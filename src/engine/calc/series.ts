import type { Quantity } from './quantity';
import type { Substance } from './substance';

/** A day, a month or a quarter of an hourly record, with its hours by kind. */
export interface Period {
  /** Its first day, as `calendar` counts them. */
  readonly day: number;
  readonly valid: number;
  readonly invalid: number;
  readonly stopped: number;
  /** Valid plus invalid hours. */
  readonly running: number;
}

export interface MeasuredPeriod extends Period {
  /** The figure from the valid hours. Undefined if there are none. */
  readonly measured?: Quantity;
  /** The figure substituted for the period's gaps. */
  readonly filled?: Quantity;
}

export interface Quarter extends Period {
  /** The data capture rate. Undefined if the source was stopped throughout. */
  readonly rate?: Quantity;
  readonly passes: boolean;
}

/** A run of hours, or of whole days, without enough valid data. */
export interface Gap {
  /** Its first hour, and the hour after its last. */
  readonly from: number;
  readonly to: number;
  /** When it was, and for how long. */
  readonly label: string;
  readonly length: Quantity;
  /** The value substituted for each hour or day, and the rule used. Both are undefined if the gap is not filled. */
  readonly value?: Quantity;
  readonly rule?: string;
}

/** A year of hourly data for one pollutant or the flow, for the chart and the printed summary. */
export interface HourlySeries {
  readonly substance: Substance;
  readonly label: string;
  /** What a period's figure is: 排放量, 平均浓度. */
  readonly measure: string;
  readonly days: readonly MeasuredPeriod[];
  readonly months: readonly (MeasuredPeriod & { readonly total?: Quantity })[];
  readonly quarters: readonly Quarter[];
  /** The capture rate that each quarter must reach. */
  readonly minRate: Quantity;
  readonly gaps: readonly Gap[];
  /** How the gaps are filled, and how reliable that is. */
  readonly remarks: readonly string[];
}
