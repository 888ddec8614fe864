import 'fake-indexeddb/auto';
import { deepStrictEqual } from 'node:assert';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import packCases from '../../src/engine/methods/industry-coefficient/packs.cases.json';
import { withChanges } from '../../src/engine/records/changes';
import { BLANK_SUBJECT } from '../../src/engine/records/entities';
import { DATABASE_VERSION } from '../../src/engine/records/revision';
import { substance } from '../../src/engine/reference/substances';
import { BACKUP_VERSION } from '../../src/files/backup/header';
import { readDropped } from '../../src/files/import/dropped';
import { PACK_FORMAT_VERSION, writePackFile } from '../../src/files/import/packs/pack-file';
import { readIndustryPack } from '../../src/files/import/packs/read-industry';
import { planImport } from '../../src/files/import/plan/plan';
import { readSheets } from '../../src/files/spreadsheet/read/read-sheets';
import { database } from '../../src/storage/db/database';
import { revise, setDeleted } from '../../src/storage/log/log';
import { saveDeclaration } from '../../src/storage/records/declarations';
import { Draft } from '../../src/storage/records/draft';
import { finaliseRecords, reopenRecord } from '../../src/storage/records/final';
import { loadRecordById } from '../../src/storage/records/load';
import { addNote } from '../../src/storage/records/notes';
import { savePack } from '../../src/storage/records/packs';
import { hashReadings } from '../../src/storage/records/readings';
import { seen } from '../../src/storage/sync/backup/fixtures/seen';
import { recordBackup } from '../../src/storage/sync/backup/last-backup';
import { makeBackup } from '../../src/storage/sync/backup/make';
import {
  addProject,
  addVillage,
  switchTo,
  backUp,
  dumpAll,
  resetLaptops,
  mergeBackup,
  villageRecord,
} from '../../src/storage/sync/backup/testing';
import { loadImportTarget, storeImport } from '../../src/storage/sync/import/import';
import { HEAD } from '../bench/villages/made-up';

// `npm run fixtures [FOLDER]` writes the fixture of each format version that has none. It never replaces one:
// a fixture stands for the files that users hold.

const FOLDER = process.argv[2] ?? 'src/storage/sync/backup/fixtures';
const PACK_TABLE = `行业代码,工段,产品,原料,工艺,规模,污染物类别,污染物指标,单位,产污系数,末端治理技术,去除效率
1513,酿造,啤酒,麦芽,回收中间废弃物,所有规模,废水,化学需氧量,克/千升-产品,6000,厌氧+好氧,95
1513,酿造,啤酒,麦芽,回收中间废弃物,所有规模,废水,工业废水量,吨/千升-产品,4,/,0`;
const VILLAGE_TABLE = `${HEAD.join()}
330782100201,导入村,80,250,0,80,80,0,0,0,0,0,0,80,0,0,0,0`;
const COLLEAGUE = { file: 'sender-with-project-override.cpwbak', project: '553d6637a852e3aa7bb9072c56d166bc' };

async function add(id, name, region, method, input, rest = {}) {
  await revise('subject', `${id}-unit`, () => ({ ...BLANK_SUBJECT, name, region }));
  await revise('record', id, () => ({ ...villageRecord('p', `${id}-unit`), method, input, ...rest }));
}
const setPopulation = (id, population) =>
  revise('record', id, (now) => ({ ...now, input: { ...now.input, population } }));

async function addRecords() {
  for (const [id, name] of Object.entries({ a: '东升村', b: '西河村', c: '删掉的村', d: '草稿村' }))
    await addVillage(id, 'p', { name });
  await add('county', '义乌市', '330782', 'census.county', { source: '汇总本项目的行政村记录' });
  await add('landfill', '某填埋场', '370100', 'facility.landfill', {
    type: '卫生填埋',
    waste: '1.2万',
    reported: { 'generated.leachate': '1,000' },
  });
  await add('plant', '某污水处理厂', '330100', 'central.sewage-plant', {
    treated: '986.47',
    discharged: '767.6',
    influent: { cod: '194' },
    effluent: { cod: '16' },
  });
  await add('brewery', '某啤酒厂', '330100', 'industry.coefficient', packCases[0].record.input);

  const readings = hashReadings([
    { time: '2023-01-01 00:00', hours: 4000, flow: 86_900, concentrations: { so2: 38.8 } },
    { time: '2023-06-16 16:00', hours: 4760, flow: 99_800, concentrations: { so2: 31.9 } },
  ]);
  await database.readings.add(readings);
  const hourly = {
    hash: readings.hash,
    medium: '废气',
    files: ['1号烟囱.csv'],
    account: [{ label: '行数', text: '2' }],
  };
  await add('stack', '某热电厂', '330100', 'monitoring.automatic', { medium: '废气' }, { outlet: '1号烟囱', hourly });

  const { rows } = readDropped(
    [{ name: '城关镇.csv', sheets: readSheets(VILLAGE_TABLE) }],
    { forms: [], columns: [], region: '' },
    [],
  );
  const ground = await loadImportTarget('p');
  await storeImport(ground, planImport(rows, ground), '城关镇.csv');
}

/** Records that draw on others are finalised, and their sources are then changed. */
async function addLinkedRecords() {
  const water = { treated: '1000', domesticTreated: '800', influent: { cod: '300' }, effluent: { cod: '40' } };
  await add('water', '城东厂', '330783', 'central.sewage-plant', { ...water, plantType: '城镇污水处理厂' });
  const input = { figuresFrom: '引用本厂的水污染物记录', level: '二级处理', processes: ['SBR类工艺'] };
  await revise('record', 'sludge', () => ({ ...villageRecord('p', 'water-unit'), method: 'facility.sludge', input }));
  const towns = { waterUse: '2500', sewageRatio: '0.8', concentrations: { cod: '350' }, source: '示例' };
  await add('urban', '东阳市', '330783', 'domestic.urban', { ...towns, plantsFrom: '引用本项目的污水处理厂记录' });

  const lines = [{ substance: 'so2', coefficient: '2', unit: '千克/吨-煤', amount: '500', source: '示例' }];
  await add('boiler', '某印染厂', '330783', 'industry.coefficient', { stages: [{ lines }] });
  await add('dyer', '某染整厂', '330783', 'industry.coefficient', { stages: [{ lines }], coalUsed: '1500' });
  const coal = { coal: { total: '1' }, gas: { by: '不核算' }, coefficients: { coal: { so2: '1' } }, source: '示例' };
  await add('air', '东阳市', '330783', 'domestic.air', coal);
  const herds = [{ animal: '生猪', scale: '规模化', count: '900', basis: '出栏', discharge: { cod: '5' } }];
  await add('farm', '某养猪场', '330783', 'agriculture.farm', { herds, source: '示例' });

  deepStrictEqual((await finaliseRecords(['sludge', 'urban', 'air'], '普查员甲')).rejected, []);
  await revise('record', 'water', (now) => ({ ...now, input: { ...now.input, treated: '1100' } }));
  await setDeleted('record', 'dyer', true);
  const so2 = { flow: 'discharged', substance: substance('so2') } as const;
  await saveDeclaration('declared', { recordId: 'boiler', field: 'figure', ...so2, text: '1.3', unit: '吨' });
}

await resetLaptops();
await switchTo('普查员甲');
await addProject('p');
await addProject('next', '2024');
await addRecords();
await addLinkedRecords();
await revise('record', 'a-next', () => villageRecord('next', 'a-unit', '35'));
const { rows } = readIndustryPack(readSheets(PACK_TABLE), '');
const pack = { name: '啤酒', version: '1', source: '示例，数值是编的', kind: 'industry', rows };
await savePack(pack);
const units = ['东升村', '未报村'].map((name) => ({ ...BLANK_SUBJECT, name, region: '330782' }));
await revise('roster', 'roster', () => ({ projectId: 'p', source: '名录.csv', units }));
await addNote({ recordId: 'c', author: '普查员甲', text: '与草稿村重复', isSettled: false });
await revise('record', 'd', (now) => ({ ...now, joined: ['c'] }));
await setDeleted('record', 'c', true, '重复');
await addVillage('waiting', 'p', { name: '待定村', distinctFrom: ['b-unit'] });
const waiting = { reason: '是不是东升村？', candidates: ['a'], regions: [] };
await revise('record', 'waiting', (now) => ({ ...now, waiting }));
await mergeBackup(readFileSync(`src/files/import/fixtures/office/${COLLEAGUE.file}`), {
  [COLLEAGUE.project]: { id: 'next' },
});
await finaliseRecords(['a'], '普查员甲');
await reopenRecord('a', '人口填错');
await setPopulation('a', '32');
deepStrictEqual((await finaliseRecords(['a', 'landfill'], '普查员甲')).rejected, []);
const made = await makeBackup();
await recordBackup(made, '备份.cpwbak');

await switchTo('审核员乙');
await mergeBackup(made.bytes);
await setPopulation('b', '41');
await addNote({ recordId: 'a', author: '审核员乙', text: '请核对常住人口', isSettled: false });
const reviewed = await backUp();
await switchTo('普查员甲');
await setPopulation('b', '42');
await mergeBackup(reviewed);
const draft = new Draft(await loadRecordById('d'));
draft.change(withChanges(draft.context, [{ path: ['population'], value: '３３' }]));
await draft.flush();
await database.progress.add({ id: 'example', state: { step: 1 } });

function write(name: string, content: string | Uint8Array) {
  if (existsSync(`${FOLDER}/${name}`)) return;
  writeFileSync(`${FOLDER}/${name}`, content);
  console.log(`Wrote ${name}`);
}
const json = (value) =>
  `${JSON.stringify(value, (_, each) => (typeof each === 'bigint' ? { $bigint: String(each) } : each), 1)}\n`;
write(`database-${DATABASE_VERSION}.seen.json`, json(await seen()));
const schema = database.tables.map(({ name, schema: { primKey, indexes } }) => [
  name,
  [primKey, ...indexes].map(({ src }) => src).join(),
]);
write(
  `database-${DATABASE_VERSION}.json`,
  json({ schema: Object.fromEntries(schema), stores: Object.fromEntries(await dumpAll()) }),
);
write(`backup-${BACKUP_VERSION}.cpwbak`, await backUp());
write(`backup-${BACKUP_VERSION}.seen.json`, json(await seen()));
write(`pack-${PACK_FORMAT_VERSION}.json`, writePackFile(pack));
write(`pack-${PACK_FORMAT_VERSION}.seen.json`, json(pack));
