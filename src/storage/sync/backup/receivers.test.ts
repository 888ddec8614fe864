import 'fake-indexeddb/auto';
import { readFileSync } from 'node:fs';
import { beforeEach, describe, expect, test } from 'vitest';
import { calculate } from '../../../engine';
import { assess } from '../../../engine/records/assess';
import { withChanges } from '../../../engine/records/changes';
import { readBackup } from '../../../files/backup/read';
import { database } from '../../db/database';
import { listBatches } from '../../log/batches';
import { revise, setDeleted } from '../../log/log';
import { undoBatch } from '../../log/undo-batch';
import { finaliseRecords, reopenRecord } from '../../records/final';
import { loadRecordById } from '../../records/load';
import { allProjects, currentProject } from '../../records/projects';
import { listRecords } from '../../summaries/listing';
import { foldProjects, findTwins } from '../twin-projects';
import { listConflicts } from './conflicts';
import { previewMerge } from './merge';
import { addVillage, switchTo, backUp, resetLaptops, mergeBackup } from './testing';

const setProject = (id, body = {}) =>
  revise('project', id, (now = { name: '', year: '2025', region: '', overrides: {} }) => ({ ...now, ...body }));
const look = (file) => previewMerge(readBackup(file));
const live = (rows) => rows.flatMap(({ id, isDeleted }) => (isDeleted ? [] : id)).sort();
const projects = async () => live(await allProjects());
const idsIn = async (project) => live(await listRecords(project));

/** Works on a laptop, whose project has its name, and brings its backup to the reviewer. */
async function from(laptop, work) {
  await switchTo(laptop);
  if (!(await currentProject())) await setProject(laptop);
  await work?.();
  const file = await backUp();
  await switchTo('R');
  return file;
}

beforeEach(async () => {
  await resetLaptops();
  await from('R', () => addVillage('r', 'R'));
});

describe('the receiver', () => {
  test("colleagues' automatic projects go into the one of their year and area, and later files follow", async () => {
    for (const name of ['A', 'B']) await mergeBackup(await from(name, () => addVillage(name.toLowerCase(), name)));
    await mergeBackup(await from('A', () => addVillage('a2', 'A', { region: '330783' })));
    expect([await projects(), await idsIn('R')]).toEqual([['R'], ['a', 'a2', 'b', 'r']]);
    const back = await backUp();
    await switchTo('A');
    await mergeBackup(back);
    expect([await projects(), await idsIn('A')]).toEqual([['A'], ['a', 'a2', 'b', 'r']]);
  });

  test("a county's project is preferred to its city's, and another year or stated county gets its own", async () => {
    await setProject('R', { region: '330700' });
    await setProject('yiwu', { region: '330782' });
    await mergeBackup(await from('A', () => addVillage('a', 'A')));
    await mergeBackup(await from('B', () => Promise.all([setProject('B', { year: '2024' }), addVillage('b', 'B')])));
    await mergeBackup(
      await from('C', () => Promise.all([setProject('C', { region: '632802' }), addVillage('c', 'C')])),
    );
    expect([await projects(), await idsIn('yiwu')]).toEqual([['B', 'C', 'R', 'yiwu'], ['a']]);
  });

  test.each([
    ['area', () => addVillage('a', 'A', { region: '632802' })],
    ['contended', () => Promise.all([addVillage('a', 'A'), setProject('A2'), addVillage('practice', 'A2')])],
  ])('is asked for where the %s leaves a question, and nothing is merged until then', async (question, work) => {
    const file = await from('A', work);
    expect(await look(file)).toMatchObject({ isUndecided: true, projects: { 0: { question } } });
    await expect(mergeBackup(file)).rejects.toThrow('尚未选定');
    await mergeBackup(file, { A: { id: 'R' }, A2: 'new' });
    await mergeBackup(await from('A', () => addVillage('a2', 'A')));
    expect(await idsIn('R')).toEqual(['a', 'a2', 'r']);
  });

  test('is asked for again when the sender changes her year, and only once', async () => {
    await mergeBackup(await from('A', () => addVillage('a', 'A')));
    const file = await from('A', () => Promise.all([setProject('A', { year: '2024' }), addVillage('a2', 'A')]));
    expect((await look(file)).projects).toMatchObject([{ question: 'year' }]);
    await mergeBackup(file, { A: { id: 'R' } });
    await mergeBackup(await from('A', () => addVillage('a3', 'A')));
    expect(await idsIn('R')).toEqual(['a', 'a2', 'a3', 'r']);
  });

  test('an unused automatic project takes the name and region of the first that it receives', async () => {
    await setProject('R', { name: '义乌', region: '330782' });
    const file = await backUp();
    await from('A');
    await switchTo('A');
    await mergeBackup(file);
    expect(await allProjects()).toMatchObject([{ id: 'A', body: { name: '义乌', region: '330782' } }]);
  });
});

describe('a twin project', () => {
  const tidyings = {
    folded: () => foldProjects(['A'], 'R'),
    'emptied and deleted': async (file) => {
      await mergeBackup(file, { A: { id: 'R' } });
      await setDeleted('project', 'A', true);
    },
    deleted: () => setDeleted('project', 'A', true),
  };

  test.each(Object.keys(tidyings))("that is %s stays so, and bins nobody's work", async (tidying) => {
    const first = await from('A', () => addVillage('a', 'A'));
    await mergeBackup(first, { A: 'new' });
    expect(live(await findTwins('R'))).toEqual(['A']);
    await tidyings[tidying](first);
    const tidied = await backUp();
    await switchTo('A');
    await mergeBackup(tidied);
    expect([await projects(), await idsIn('A'), await listConflicts()]).toEqual([['A'], ['a', 'r'], []]);
    await mergeBackup(await from('A', () => addVillage('a2', 'A')));
    expect([await projects(), await idsIn('R'), await listConflicts()]).toEqual([['R'], ['a', 'a2', 'r'], []]);
  });

  test('is folded only within its year, and that can be undone', async () => {
    await mergeBackup(await from('A', () => addVillage('a', 'A')), { A: 'new' });
    await setProject('old', { year: '2024' });
    expect((await foldProjects(['A'], 'old')).message).toContain('同一年度');
    await foldProjects(['A'], 'R');
    await undoBatch((await listBatches('merge')).find(({ hasRefiled }) => hasRefiled).id);
    expect([await projects(), await idsIn('A')]).toEqual([['A', 'R', 'old'], ['a']]);
  });
});

describe('project-wide overrides', () => {
  const file = readFileSync(
    `${import.meta.dirname}/../../../files/import/fixtures/office/sender-with-project-override.cpwbak`,
  );
  const { revisions } = readBackup(file);
  const hers = revisions.find(({ kind }) => kind === 'record').entity;
  const { entity: source, body: sender } = revisions.find(({ body }) => body.year && Object.keys(body.overrides)[0]);
  const [[cell, override]] = Object.entries(sender.overrides);
  const assessed = async () => assess(hers, (await loadRecordById(hers)).context);
  const codOf = ({ resolved }) => calculate(resolved).results['generated.cod'];
  const cod = async () => Number(codOf(await assessed()).toFixed(3));
  const change = (value) => setProject(source, { overrides: value ? { [cell]: { ...override, value } } : {} });

  test('her figures stay, through edits, finalising and a further merge, until the user gives them up', async () => {
    const before = await database.revisions.count();
    await mergeBackup(file);
    expect([await projects(), await cod(), await database.revisions.count()]).toEqual([['R'], 1.752, before + 3]);
    await finaliseRecords([hers], 'R');
    expect([await cod(), (await assessed()).finalised.drift]).toEqual([1.752, undefined]);
    await reopenRecord(hers, '核对');
    const relayed = await backUp();
    await from('B', () => addVillage('b', 'B'));
    await switchTo('B');
    await mergeBackup(relayed);
    const { context, findings } = await assessed();
    expect(await cod()).toBe(1.752);
    const [{ set }] = findings.find(({ message }) => message.includes('沿用原项目')).fixes;
    expect(codOf(assess(hers, withChanges(context, set)))).toBeCloseTo(3.515, 3);
  });

  test("the receiver's do not reach her records unless he says so, nor does folding her project change them", async () => {
    await setProject('R', { overrides: sender.overrides });
    await switchTo('A');
    await mergeBackup(file);
    const plain = await from('A', () => change(''));
    for (const [choice, figure] of [
      [{ settings: 'each' }, 3.515],
      [{ settings: 'here' }, 1.752],
    ]) {
      const { batchId } = await mergeBackup(plain, { [source]: choice });
      expect(await cod()).toBe(figure);
      await undoBatch(batchId);
    }
    await mergeBackup(plain, { [source]: 'new' });
    await foldProjects([source], 'R');
    expect(await cod()).toBe(3.515);
  });

  test('a later change of hers is asked about once, and its undoing restores the figure', async () => {
    await mergeBackup(file);
    await switchTo('A');
    await mergeBackup(file);
    const later = await from('A', () => change('32'));
    expect(await look(later)).toMatchObject({ isUndecided: true, projects: [{ settings: { affected: 1 } }] });
    const { batchId } = await mergeBackup(later, { [source]: { settings: 'file' } });
    expect(await cod()).toBe(3.504);
    await undoBatch(batchId);
    expect(await cod()).toBe(1.752);
    await mergeBackup(await from('A', () => addVillage('a', source)), { [source]: { settings: 'each' } });
    await mergeBackup(await from('A', () => addVillage('a2', source)));
    expect(await cod()).toBe(1.752);
  });

  test.each([
    ['override', () => change('32')],
    ['year', () => setProject(source, { year: '2019' })],
  ])('a change of the %s of a project that both hold waits for the user', async (_, work) => {
    await mergeBackup(file, { [source]: 'new' });
    await switchTo('A');
    await mergeBackup(file);
    const later = await from('A', work);
    await expect(mergeBackup(later)).rejects.toThrow('尚未选定');
    await mergeBackup(later, { [source]: { settings: 'each' } });
    expect([await cod(), (await database.project.get(source)).body]).toEqual([1.752, sender]);
    expect(await look(later)).toMatchObject({ isUndecided: false, changesAnything: false });
  });
});
