import 'fake-indexeddb/auto';
import { beforeEach, expect, test } from 'vitest';
import { listDeviations } from '../engine/aggregate/deviations';
import { stage } from '../engine/aggregate/testing';
import { exact } from '../engine/calc/exact';
import { runToEnd } from '../engine/calc/sliced';
import { ValidationError } from '../engine/calc/text';
import { BLANK_SUBJECT } from '../engine/records/entities';
import { substance } from '../engine/reference/substances';
import { readSheets } from '../files/spreadsheet/read/read-sheets';
import { database, newId } from './db/database';
import { listBatches } from './log/batches';
import { revise, setDeleted } from './log/log';
import { undoBatch } from './log/undo-batch';
import { loadDeclarations, loadSubjectDeclarations, saveDeclaration } from './records/declarations';
import { finaliseRecords } from './records/final';
import { joinRecords, joinSubjects } from './records/join';
import { loadOutline } from './records/load';
import { startNewYear } from './records/new-year';
import { listRecords } from './summaries/listing';
import {
  accepted,
  addProject,
  backUp,
  mergeBackup,
  partFromOtherYears,
  resetLaptops,
  switchTo,
} from './sync/backup/testing';
import { importDeclared } from './sync/import/import-declared';
import { importFiles } from './sync/import/import-files';
import { foldProjects } from './sync/twin-projects';

async function addFactory(id, subjectId = 'u', outlet = '') {
  await revise('subject', subjectId, () => ({ ...BLANK_SUBJECT, name: '东升', region: '330782' }));
  const input = { stages: [stage(1, 'cod')] };
  await revise('record', id, () => ({
    projectId: 'p',
    subjectId,
    outlet,
    method: 'industry.coefficient',
    input,
    overrides: {},
  }));
}

beforeEach(async () => {
  await resetLaptops();
  await switchTo('甲');
  await addProject('p');
  await addFactory('a');
});

const cod = (text, recordId = 'a') => ({
  recordId,
  field: 'figure',
  flow: 'discharged',
  substance: substance('cod'),
  text,
  unit: '吨',
});
const type = (text, recordId?) => saveDeclaration(newId(), cod(text, recordId));
const importOne = async (text, recordId?) =>
  accepted(await importDeclared({ projectId: 'p', title: '表' }, [cod(text, recordId)]));

/** Each declared figure of the project, with its versions. */
async function declared(projectId = 'p') {
  const given = { bySubject: await loadDeclarations(projectId), limit: exact(20) };
  const found = runToEnd(listDeviations(await listRecords(projectId), given));
  return found.map(({ versions }) =>
    versions
      .map(({ text }) => text)
      .sort()
      .join('|'),
  );
}

test('a visit to a field is one draft, a later one replaces it, and a blank clears it', async () => {
  for (const text of ['1', '1.', '1.5']) await saveDeclaration('visit', cod(text));
  expect([await declared(), await database.declaration.count()]).toEqual([['1.5'], 1]);
  await type('2');
  expect(await declared()).toEqual(['2']);
  await type('');
  expect(await declared()).toEqual([]);
});

test('a finalised record takes one, and stays as it is', async () => {
  await finaliseRecords(['a'], '甲');
  const before = [await database.record.get('a'), await listRecords('p')];
  expect(before[0].body.final).toBeDefined();
  await type('2');
  await importOne('3');
  expect([await database.record.get('a'), await listRecords('p')]).toEqual(before);
  expect(await declared()).toEqual(['3']);
});

test("a new year has none, and a year's own copy of the unit keeps them", async () => {
  await type('2');
  await startNewYear('p', { name: '', year: '2024' });
  const { id: next } = await database.project.filter(({ id }) => id !== 'p').first();
  expect(await listRecords(next)).toHaveLength(1);
  expect(await declared(next)).toEqual([]);
  expect(await loadSubjectDeclarations({ projectId: next, subjectId: 'u' })).toEqual([]);
  await partFromOtherYears('a');
  expect(await declared()).toEqual(['2']);
});

test("a reviewer's import merges with an enumerator's edit, and two figures wait for a choice", async () => {
  const start = await backUp('p');
  await importOne('2');
  await switchTo('乙');
  await mergeBackup(start);
  await revise('record', 'a', (body) => ({ ...body, input: { stages: [stage(4, 'cod')] } }));
  const edited = await backUp('p');
  await type('5');
  const typed = await backUp('p');

  await switchTo('甲');
  await mergeBackup(edited);
  expect((await database.record.get('a')).rivals).toBeUndefined();
  expect(await declared()).toEqual(['2']);
  const { batchId, preview } = await mergeBackup(typed);
  expect([await declared(), preview.declarations]).toEqual([['2|5'], 1]);
  await undoBatch(batchId);
  expect(await declared()).toEqual(['2']);
  await mergeBackup(typed);
  await type('5');
  const chosen = await backUp();
  await switchTo('乙');
  await mergeBackup(chosen);
  expect(await declared()).toEqual(['5']);
});

test("they outlive one of the unit's records, also through a join of units", async () => {
  await type('2');
  await addFactory('b', 'u', 'DW002');
  await setDeleted('record', 'a', true);
  expect(await declared()).toEqual(['2']);
  await addFactory('c', 'first', 'DW003');
  const records = await Promise.all(['b', 'c'].map(loadOutline));
  const undo = accepted(await joinSubjects(records, records[0].context.subject));
  expect(await declared()).toEqual(['2']);
  await undo();
  expect([...(await loadDeclarations('p')).keys()]).toEqual(['u']);
});

test('joined duplicates keep the figures of both', async () => {
  await addFactory('b', 'other');
  await type('2');
  await type('3', 'b');
  const records = await Promise.all(['a', 'b'].map(loadOutline));
  accepted(await joinRecords(records, records[0].context));
  expect(await declared()).toEqual(['2|3']);
  await type('3');
  expect(await declared()).toEqual(['3']);
});

test('undoing an import brings back what it replaced, but not over what was typed since', async () => {
  await type('1');
  expect(await undoBatch(await importOne('2'))).toEqual({ undone: 1, kept: 0 });
  expect(await declared()).toEqual(['1']);
  const id = await importOne('2');
  await type('3');
  await undoBatch(id);
  expect(await declared()).toEqual(['3']);
});

test('the import of the records is undone only after that of their figures', async () => {
  const table =
    '单位名称,行政区划代码,产品产量（吨）,污染物,产污系数,系数单位,系数来源,企业填报排放量（吨）\n西岭公司,330782,10,COD,1,吨/吨-产品,示例,12\n';
  const { batch } = accepted(await importFiles([{ name: '表.csv', sheets: readSheets(table) }], 'p'));
  const [{ id }] = (await listRecords('p')).filter(({ name, waiting }) => name === '西岭公司' && !waiting);
  const later = await importOne('12', id);
  expect(await undoBatch(batch.id)).toBeInstanceOf(ValidationError);
  await undoBatch(later);
  expect(await undoBatch(batch.id)).toEqual({ undone: 1, kept: 0 });
  expect(await listBatches('import')).toEqual([]);
});

test('those of a deleted project or a lost record leave a backup readable, and come back with the project', async () => {
  await type('1.5');
  await revise('declaration', 'orphan', () => ({ ...cod('9', 'lost'), author: '甲', replaces: [] }));
  await setDeleted('project', 'p', true);
  const backup = await backUp();
  await switchTo('乙');
  await mergeBackup(backup);
  await setDeleted('project', 'p', false);
  expect(await declared()).toEqual(['1.5']);
});

test('they move with a twin project’s records, and back when that is undone', async () => {
  await type('1.5');
  await addProject('twin');
  await foldProjects(['p'], 'twin');
  expect(await declared('twin')).toEqual(['1.5']);
  await undoBatch((await listBatches('merge'))[0].id);
  expect([await declared('twin'), await declared()]).toEqual([[], ['1.5']]);
});
