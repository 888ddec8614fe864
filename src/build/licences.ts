import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';
import { z } from 'zod';

// Vite can list the licences of a bundle in a file beside it. The single file must carry them inside itself.

const MARK = /(["'`])BUNDLED_LICENCES_JSON\1/;

const manifest = z.object({ name: z.string(), version: z.string(), license: z.string().default('') });

function describe(folder: string) {
  const { name, version, license } = manifest.parse(JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')));
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  return {
    name: `${name} ${version}`,
    licence: license,
    text: file ? readFileSync(join(folder, file), 'utf8').trim() : '',
  };
}

/** The worker is bundled apart, and first. */
const folders = new Set<string>();

/** Puts the packages that a build holds in place of the About page's mark, one entry for each licence text. */
export const licences = (): Plugin => ({
  name: 'licences',
  renderChunk(code, _chunk, _options, { chunks }) {
    for (const id of Object.values(chunks).flatMap(({ moduleIds }) => moduleIds)) {
      const folder = /^[^\0].*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(id)?.[0];
      if (folder) folders.add(folder);
    }
    if (!MARK.test(code)) return undefined;
    const all = [...folders].map(describe).sort((a, b) => a.name.localeCompare(b.name, 'en'));
    const entries = [...new Map(all.map((each) => [each.licence + each.text, each])).values()].map(
      ({ licence, text }) => ({
        names: all.filter((each) => each.licence === licence && each.text === text).map(({ name }) => name),
        licence,
        text,
      }),
    );
    return code.replace(MARK, () => JSON.stringify(JSON.stringify(entries)));
  },
});
