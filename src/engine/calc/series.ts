import type { Quantity } from './quantity';
import type { Substance } from './substance';

/** A day, a month or a quarter of an hourly record, with its hours by kind. */
export interface Period {
  /** Its first day, as `calendar` counts them. */
  readonly day: number;
  readonly valid: number;
  readonly invalid: number;
  readonly stopped: number;
  /** The valid and the invalid. */
  readonly running: number;
}

export interface Measured extends Period {
  /** What the valid hours give. None without any. */
  readonly measured?: Quantity;
  /** What stands in for its gaps. */
  readonly filled?: Quantity;
}

export interface Quarter extends Period {
  /** Its capture rate. None if the source was stopped throughout. */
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
  /** What each of its hours or days took, and by which rule. Neither is set if it is not filled. */
  readonly value?: Quantity;
  readonly rule?: string;
}

/** One pollutant's year of hourly data, or the flow's, for the chart and the sheet's summary. */
export interface Series {
  readonly substance: Substance;
  readonly label: string;
  /** What a period's figure is: 排放量, 平均浓度. */
  readonly measure: string;
  readonly days: readonly Measured[];
  readonly months: readonly (Measured & { readonly total?: Quantity })[];
  readonly quarters: readonly Quarter[];
  /** The capture rate that each quarter must reach. */
  readonly leastRate: Quantity;
  readonly gaps: readonly Gap[];
  /** How its gaps are dealt with, and how far that can be relied on. */
  readonly remarks: readonly string[];
}
