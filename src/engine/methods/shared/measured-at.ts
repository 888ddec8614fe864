import { data } from '../../calc/inputs/fields';
import { MEASURED_AT } from '../definition/keys';

/**
 * For each of the unit's monitored outlets that the user was asked about, whether all that a stage discharges of its
 * medium goes through it. Only a unit's total reads it.
 */
export const measuredAtField = {
  [MEASURED_AT]: data({ label: '是否经监测的排放口排放', parse: (stored) => stored }),
};
