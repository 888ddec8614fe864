import 'fake-indexeddb/auto';
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { ValidationError } from '../../src/engine/calc/text';
import { serializeHeader } from '../../src/files/backup/header';
import { readBackup } from '../../src/files/backup/read';
import { database } from '../../src/storage/db/database';
import { loadRecordHistory } from '../../src/storage/log/history';
import { seen } from '../../src/storage/sync/backup/fixtures/seen';
import { merge, previewMerge } from '../../src/storage/sync/backup/merge';
import {
  accepted,
  addProject,
  addVillage,
  backUp,
  dumpAll,
  loadDump,
  resetLaptops,
  mergeBackup,
} from '../../src/storage/sync/backup/testing';
import type { Chance } from './chance';
import { jsonText, mutateBytes, mutateJson, mutateText } from './mutate';
import { once } from './samples';
import { target, unlessRefused } from './target';
import { KEYS } from './tokens';

const sample = once(() => readFileSync('src/storage/sync/backup/fixtures/backup-1.cpwbak'));
const sampleText = once(() => gunzipSync(sample().subarray(sample().indexOf('\n') + 1)).toString());

/** Gives any text a right length and checksum, so that the reader looks inside. */
function wrapped(text: string, spoil = (packed: Uint8Array) => packed): Uint8Array {
  const packed = spoil(gzipSync(text, { level: 1 }));
  const sha256 = createHash('sha256').update(packed).digest('hex');
  const head = serializeHeader({ bytes: packed.length, unpacked: Buffer.byteLength(text), sha256 });
  return Buffer.concat([Buffer.from(head), packed]);
}

function mutateLines(chance: Chance, lines: readonly string[]): string[] {
  const at = chance.below(lines.length);
  const withLine = (...added: string[]) => [...lines.slice(0, at), ...added, ...lines.slice(at + 1)];
  // A line that is nested too deeply to write again is left as it is.
  if (lines[at].includes('{"a":['.repeat(100))) return [...lines];
  const line = JSON.parse(lines[at]);
  const { revision } = line;
  if (typeof revision?.id !== 'string') return withLine(jsonText(mutateJson(chance, line)));
  const revised = (changes: object) => jsonText({ revision: { ...revision, ...changes } });
  const body = () => mutateJson(chance, revision.body);
  const someId = () => chance.pick(lines.join().match(/(?<="(?:id|entity)":")[\w:-]+/g) ?? ['']);
  const added = (parents: unknown) =>
    revised({ id: `added-${chance.below(1000)}`, parents, body: chance.oneIn(5) ? null : body() });
  return chance.either(
    () => withLine(jsonText(mutateJson(chance, line))),
    () => withLine(revised({ body: body() })),
    () => withLine(revised({ body: body() })),
    // A later version, or a rival, which a computer that has the original takes too.
    () => withLine(lines[at], added([revision.id])),
    () => withLine(lines[at], added([revision.id])),
    () => withLine(lines[at], added(revision.parents)),
    () => withLine(revised(chance.pick([{ parents: [someId()] }, { entity: someId() }, { id: someId() }]))),
    () => chance.pick([withLine(), withLine(lines[at], lines[at])]),
    () => {
      const [id, key] = [someId(), chance.pick(KEYS)];
      return lines.map((each) => each.replaceAll(`"${id}"`, `"${key}"`));
    },
  );
}

/** Databases that receive a file: an empty one, one with other work, and one that has the unspoilt file. */
const grounds = once(async () => {
  await resetLaptops();
  const empty = await dumpAll();
  await addProject('ours');
  await addVillage('own', 'ours');
  const other = await dumpAll();
  await mergeBackup(sample());
  return [empty, other, await dumpAll()];
});

const FAILURE = new Error('The disk has failed');

export const backups = target({
  brief: 15,
  make(chance) {
    const lines = () => chance.repeat(3, sampleText().trimEnd().split('\n'), (each) => mutateLines(chance, each));
    const outside = () =>
      chance.either(
        () => mutateBytes(chance, sample()),
        () => wrapped(sampleText(), (packed) => mutateBytes(chance, packed)),
        () => wrapped(mutateText(chance, sampleText())),
      );
    const file = chance.oneIn(6) ? outside() : wrapped(`${lines().join('\n')}\n`);
    return { file, ground: chance.below(3), fails: chance.oneIn(5) };
  },
  read: ({ file, ground, fails }) =>
    unlessRefused(readBackup(file), async (contents) => {
      const before = (await grounds())[ground];
      await loadDump(before);
      unlessRefused(await previewMerge(contents), () => {});
      const onProgress = (done: number, total: number) => {
        if (fails && 2 * done >= total) throw FAILURE;
      };
      const merged = await merge(contents, new Map(), '文件', onProgress).catch((error) => {
        if (error !== FAILURE) throw error;
        return new ValidationError('没有存下。');
      });
      if (merged instanceof ValidationError) {
        assert.deepEqual(await dumpAll(), before, 'A merge that did not succeed has changed the database');
        return merged;
      }
      await seen();
      await Promise.all((await database.record.toCollection().primaryKeys()).map(loadRecordHistory));
      const again = accepted(readBackup(await backUp()));
      assert.equal(again.about.damaged, 0, 'What was accepted counts as damaged');
      assert.equal(again.revisions.length, await database.revisions.count());
      return merged;
    }),
});
