import type { Method } from '../../core/method';
import { hazardousIncinerator } from './incinerator';
import { hazardousLandfill } from './landfill';

export const methods: readonly Method[] = [hazardousLandfill, hazardousIncinerator];
