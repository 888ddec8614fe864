import type { Method } from '../../core/method';
import { compost } from './compost';
import { incinerator } from './incinerator';
import { landfill } from './landfill';

export const methods: readonly Method[] = [landfill, incinerator, compost];
