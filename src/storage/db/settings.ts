import { database, type Setting } from './database';

export const readSetting = async (key: Setting['key']): Promise<string> =>
  (await database.settings.get(key))?.value ?? '';

export async function writeSetting(key: Setting['key'], value: string): Promise<void> {
  await database.settings.put({ key, value });
}
