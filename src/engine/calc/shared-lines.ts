import { NO_SUBSTITUTIONS } from './substitutions';
import { type Section, Working, type Written } from './working';

/**
 * Makes a memo of lines and statements that many records write alike, such as the coefficients of one zone and class.
 * `key` must tell all that they depend on, the section's scope too, and have a few thousand values at most; without one
 * they are written afresh, as they are for a record that substitutes for one of them. `write` may open no other section.
 */
export function sharedLines<T>(): (section: Section, key: string | undefined, write: (section: Section) => T) => T {
  const kept = new Map<string, { readonly section: Section; readonly written: Written<T> }>();
  return (section, key, write) => {
    if (key === undefined) return write(section);
    let shared = kept.get(key);
    if (!shared) {
      const scratch = new Working({}, NO_SUBSTITUTIONS).section(section.step, section.title, section.scope);
      shared = { section: scratch, written: scratch.work.watch(() => write(scratch)) };
      kept.set(key, shared);
    }
    const { work } = section;
    if (work.substitutions.size > 0)
      for (const id of work.substitutions.keys()) if (shared.section.work.named.has(id)) return write(section);
    const { lines, statements } = shared.section;
    section.lines = section.lines.length > 0 ? section.lines.concat(lines) : lines.slice();
    for (const statement of statements) section.statements.push(statement);
    return work.repeat(shared.written);
  };
}
