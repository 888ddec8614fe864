import { useCallback } from 'react';
import { isFactory } from '../../engine/methods';
import { readSetting, writeSetting } from '../../storage/db/settings';
import type { Layout } from '../routes';
import { useStored } from './use-stored';

// Steps or one page, as the user last switched. A factory's one page is its grid, so that is remembered apart.

const settingOf = (topicId: string) => (isFactory(topicId) ? 'factoryLayout' : 'layout');

/** Without storage, the choice lasts until the window closes. */
const unsaved = new Map<string, Layout>();

export function rememberLayout(topicId: string, layout: Layout): void {
  unsaved.set(settingOf(topicId), layout);
  writeSetting(settingOf(topicId), layout).catch(() => undefined);
}

/** Undefined while it first loads. */
export function useLayout(topicId: string): Layout | undefined {
  const setting = settingOf(topicId);
  const stored = useStored(
    useCallback(() => readSetting(setting).catch(() => ''), [setting]),
    unsaved.get(setting) ?? '',
  );
  if (stored === undefined || stored === 'form' || stored === 'steps') return stored;
  return isFactory(topicId) ? 'form' : 'steps';
}
