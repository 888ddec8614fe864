import { useState } from 'react';
import { flattenEntries, leavesOf } from '../../../engine/calc';
import { useOpenRecord } from '../../../ui/contexts';
import { useListener } from '../../../ui/use-listener';
import { closestField } from '../form/keyboard';
import { keyOf } from './stage-model';

const GENERAL = '方向键在格子间移动。点击系数或结果，查看计算依据。';

/** The help for the field that has the cursor, in a place where it moves nothing. */
export function FieldHelp() {
  const { heading, inputs } = useOpenRecord().questions;
  const [name, setName] = useState<string>();
  useListener(document, 'focusin', ({ target }) => setName(closestField(target)?.dataset.field));
  const entries = flattenEntries([...heading, ...inputs]);
  const leaf = leavesOf(entries.filter((each) => each.name === name))[0];
  const group = entries.find((each) => each.kind === 'group' && leaf && each.entries.includes(leaf));
  // The notes on a product stand in its stage.
  const help = leaf && keyOf(leaf) !== 'product' ? (leaf.help ?? group?.help) : undefined;
  const isChoice = leaf?.field.kind === 'choice' || leaf?.field.kind === 'flag';
  const options = isChoice
    ? leaf.options.slice(0, 9).map(({ value, label }, index) => `${index + 1} ${value}${label ? `（${label}）` : ''}`)
    : [];
  const text = [help, options.length > 0 && `按数字键选：${options.join('；')}`].filter(Boolean).join(' ');
  return <p className="help factory-help">{text || GENERAL}</p>;
}
