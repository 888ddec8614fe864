import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import layers from './layers.js';

/** What the rule reports about one statement of a file. */
function lint(file, specifier, statement = 'ImportDeclaration') {
  const messages = [];
  const visitor = layers.rules.order.create({
    filename: resolve(file),
    report: ({ message }) => messages.push(message),
  });
  visitor[statement]({ source: { value: specifier } });
  return messages;
}

test.each([
  ['src/engine/calc/a.ts', '../methods/evaluate', '"calc" may not import "methods"'],
  ['src/engine/calc/a.ts', '../methods', '"calc" may not import "methods"'],
  ['src/storage/db/a.ts', '../../ui/routes', '"storage" may not import "ui"'],
  ['src/features/help/a.tsx', '../home/home', '"help" may not import "home"'],
  ['src/features/home/a.tsx', '../help/guide', '"home" may not import "help"'],
  ['src/engine/methods/mobile/a.ts', '../agriculture/crops', '"mobile" may not import "agriculture"'],
  ['src/engine/calc/a.ts', 'react', 'may import react.'],
  ['src/engine/calc/a.ts', 'react-dom/client', 'may import react-dom/client.'],
  ['src/engine/calc/a.ts', 'node:fs', 'may import node:fs.'],
  ['src/features/help/a.tsx', '../../engine/calc/exact', 'from src/engine/calc/index.ts'],
  ['src/engine/calc/a.ts', './inputs/scope', 'may not import "inputs"'],
  ['src/features/help/a.tsx', 'dexie', 'Only src/storage/'],
])('%s may not import %s', (file, specifier, message) => {
  expect(lint(file, specifier)).toEqual([expect.stringContaining(message)]);
});

test.each([
  ['src/engine/methods/a.ts', '../calc/exact'],
  ['src/engine/calc/a.ts', './exact'],
  ['src/engine/calc/a.ts', 'zod'],
  ['src/features/help/a.tsx', '../../ui/routes'],
  ['src/features/help/a.tsx', 'react'],
  ['src/features/help/a.tsx', '../../engine/calc'],
  ['src/engine/calc/index.ts', './inputs/scope'],
  ['src/app/a.tsx', '../features/help/guide'],
])('%s may import %s', (file, specifier) => {
  expect(lint(file, specifier)).toEqual([]);
});

test.each(['ImportExpression', 'ExportNamedDeclaration', 'ExportAllDeclaration'])(
  'an %s is checked too',
  (statement) => {
    expect(lint('src/engine/calc/a.ts', '../../ui/routes', statement)).toHaveLength(1);
  },
);
