import { type Finding, finding } from '../finding';
import { isRaw, getOwn } from '../raw';
import { quote } from '../text';
import type { Fields } from './fields';
import { Scope } from './scope';

const MAX_LISTED_KEYS = 12;

function unused(at: Scope, key: string, mention: string, hint = ''): Finding {
  const message = `${mention}按其他各项的填法不适用，未参与核算。${hint}请核对；确实不需要的，可以删除。`;
  return finding('unused-input', message, { path: at.pathTo(key) });
}

/** The keys of a map that the other answers do not ask for, such as a pollutant that is not among those monitored. */
function unusedMapKeys(map: Scope): Finding[] {
  const keys = Object.keys(isRaw(map.raw) ? map.raw : {});
  const asked = Object.keys(map.fields);
  const hint = asked.length > 0 && asked.length <= MAX_LISTED_KEYS ? `此处可填的名称是：${asked.join('、')}。` : '';
  return keys.flatMap((key) =>
    getOwn(map.fields, key) || !map.has(key) ? [] : unused(map, key, map.where + quote(key), hint),
  );
}

function unusedIn(at: Scope): Finding[] {
  return Object.entries(at.fields).flatMap(([key, field]): Finding | Finding[] => {
    if (!at.has(key)) return [];
    if (!at.applies(key)) return unused(at, key, at.mention(field));
    if (field.kind === 'group') return unusedIn(at.group(key));
    if (field.kind === 'map') return [...unusedMapKeys(at.group(key)), ...unusedIn(at.group(key))];
    // A file's rows are skipped: an instrument logs values even while its source is stopped.
    return field.kind === 'list' && field.layout !== 'file' ? at.rows(key).flatMap(unusedIn) : [];
  });
}

/** A warning for each answer that does not apply. A form hides such answers, but a file's author cannot tell. */
export const unusedInputs = (fields: Fields, input: unknown): Finding[] => unusedIn(new Scope(fields, input));
