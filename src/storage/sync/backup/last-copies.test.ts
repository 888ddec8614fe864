import 'fake-indexeddb/auto';
import { beforeEach, describe, expect, test } from 'vitest';
import { database } from '../../db/database';
import { revise, setDeleted } from '../../log/log';
import { undoBatch } from '../../log/undo-batch';
import { listConflicts, loadConflict } from './conflicts';
import { addProject, addVillage, switchTo, backUp, resetLaptops, mergeBackup } from './testing';

const UNIT = { name: '东升村', censusCode: '330782100201' };
const remove = (id) => setDeleted('record', id, true);
const repeople = (id, population) => revise('record', id, (now) => ({ ...now, input: { ...now.input, population } }));
const liveIds = async () => (await database.record.toArray()).flatMap(({ id, isDeleted }) => (isDeleted ? [] : id));

async function join(kept, other) {
  await revise('record', kept, (now) => ({ ...now, joined: [other] }));
  await remove(other);
}

async function fileOf(laptop, work) {
  await switchTo(laptop);
  await work?.();
  return backUp();
}

/** Each laptop has entered the village under its own name. */
async function enter(...laptops) {
  await resetLaptops();
  const files = [];
  for (const name of laptops) {
    files.push(
      await fileOf(name, async () => {
        await addProject(`p${name}`);
        await addVillage(name, `p${name}`, UNIT);
      }),
    );
  }
  return files;
}

/** Each does its work, and takes the others' files, each in another order. Then they exchange what came of that. */
async function exchange(works) {
  const laptops = Object.keys(works);
  const views = [];
  for (const isFirst of [true, false]) {
    const files = [];
    for (const laptop of laptops) files.push(await fileOf(laptop, isFirst ? works[laptop] : undefined));
    for (const [index, laptop] of laptops.entries()) {
      await switchTo(laptop);
      for (const file of [...files.slice(index + 1), ...files.slice(0, index)]) await mergeBackup(file);
      const conflicts = await Promise.all((await listConflicts()).map(loadConflict));
      const choices = conflicts.map(({ shown, rival }) =>
        [shown, rival].map(({ body }) => Number(body?.input.population)).sort((a, b) => a - b),
      );
      views.push({ live: await liveIds(), choices });
    }
  }
  return [...new Map(views.map((view) => [JSON.stringify(view), view])).values()];
}

async function share(...laptops) {
  await enter(...laptops);
  await exchange(Object.fromEntries(laptops.map((laptop) => [laptop, undefined])));
}

describe('two laptops that hold one village twice', () => {
  beforeEach(() => share('a', 'b'));

  test.each([
    ["delete each other's", () => remove('b'), () => remove('a')],
    ['delete their own', () => remove('a'), () => remove('b')],
    ['both join them', () => join('a', 'b'), () => join('a', 'b')],
    ['join them, and delete the survivor', () => join('a', 'b'), () => remove('a')],
    ['join them, and delete the other', () => join('a', 'b'), () => remove('b')],
  ])('keep exactly one if they %s', async (_, a, b) => {
    expect(await exchange({ a, b })).toEqual([{ live: ['a'], choices: [] }]);
  });

  test('keep the one that was joined into, whichever id it has', async () => {
    expect(await exchange({ a: () => remove('b'), b: () => join('b', 'a') })).toEqual([{ live: ['b'], choices: [] }]);
  });

  test('must choose between the contents if the copies differ, and are offered no deletion', async () => {
    const correct = (own, other, population) => () => repeople(own, population).then(() => remove(other));
    expect(await exchange({ a: correct('a', 'b', '31'), b: correct('b', 'a', '32') })).toEqual([
      { live: ['a'], choices: [[31, 32]] },
    ]);
  });

  test('keep none if one of them deleted both', async () => {
    const both = () => remove('a').then(() => remove('b'));
    expect(await exchange({ a: both, b: () => remove('a') })).toEqual([{ live: [], choices: [] }]);
  });

  test('are told what is kept, and can delete it afterwards', async () => {
    const file = await fileOf('a', () => remove('b'));
    await fileOf('b', () => remove('a'));
    expect((await mergeBackup(file)).preview.lastCopies.first).toEqual(['东升村']);
    await exchange({ a: undefined, b: undefined });
    expect(await exchange({ a: () => remove('a'), b: undefined })).toEqual([{ live: [], choices: [] }]);
  });
});

test('three laptops that each keep their own copy end with the same one', async () => {
  await share('a', 'b', 'c');
  const keep = (own) => () => Promise.all(['a', 'b', 'c'].filter((id) => id !== own).map(remove));
  expect(await exchange({ a: keep('a'), b: keep('b'), c: keep('c') })).toEqual([{ live: ['a'], choices: [] }]);
});

describe('undoing a merge that brought a duplicate', () => {
  test.each([
    ['deleted her own', () => remove('b'), ['b']],
    ["deleted the colleague's", () => remove('a'), ['b']],
    ['joined hers into the other', () => join('a', 'b'), ['a']],
    ['joined the other into hers', () => join('b', 'a'), ['b']],
  ])('leaves exactly one if she has %s', async (_, work, left) => {
    const [file] = await enter('a', 'b');
    const { batchId } = await mergeBackup(file);
    await work();
    await undoBatch(batchId);
    expect(await liveIds()).toEqual(left);
  });

  test('restores nothing that was deleted before it, or that is another unit', async () => {
    const [file] = await enter('a', 'b');
    await addVillage('other', 'pb');
    await remove('b');
    const { batchId } = await mergeBackup(file);
    await remove('other');
    expect([await undoBatch(batchId), await liveIds()]).toEqual([{ undone: 1, kept: 0 }, []]);
  });
});

describe('two records that only look alike', () => {
  beforeEach(async () => {
    await resetLaptops();
    for (const [name, censusCode] of [
      ['a', UNIT.censusCode],
      ['b', '330782100291'],
    ]) {
      await switchTo(name);
      await addProject(`p${name}`);
      await addVillage(name, `p${name}`, { ...UNIT, censusCode });
    }
  });

  test("leave one if each laptop deletes the other's", async () => {
    await exchange({ a: undefined, b: undefined });
    expect(await exchange({ a: () => remove('b'), b: () => remove('a') })).toEqual([{ live: ['a'], choices: [] }]);
  });

  test('leave her own if she deletes it and undoes the merge', async () => {
    const { batchId } = await mergeBackup(await fileOf('b').then((file) => switchTo('a').then(() => file)));
    await remove('a');
    await undoBatch(batchId);
    expect(await liveIds()).toEqual(['a']);
  });
});
