import { formatCount } from '../../engine/calc';
import type { EntityKind } from '../../engine/records';
import type { Arrival, HandoutChange } from '../../storage/sync/handout/take';
import { formatDate } from '../../ui/format-time';

/** One sentence on what opening a hand-out did. */
export function arrivalText({ time, changes, project }: Arrival): string {
  const count = (kind: EntityKind, status: HandoutChange['status']) =>
    changes.filter((each) => each.kind === kind && each.status === status).length;
  const packs = (verb: string, number: number) => number > 0 && `${verb} ${formatCount(number)} 个系数包`;
  const isRosterReplaced = count('roster', 'withdrawn') > 0;
  const conflicts = changes.filter(({ status }) => status === 'conflict').length;
  const done = [
    packs('放入', count('pack', 'added')),
    packs('更新', count('pack', 'updated')),
    packs('撤下', count('pack', 'withdrawn')),
    count('project', 'added') > 0 && `放入项目“${project?.name}”`,
    count('project', 'updated') > 0 && `更新项目“${project?.name}”`,
    count('roster', 'added') > 0 ? `${isRosterReplaced ? '更新' : '放入'}名录` : isRosterReplaced && '撤下名录',
  ].filter(Boolean);
  const parts = [
    done.length > 0 && `已${done.join('，')}。`,
    conflicts > 0 && `有 ${formatCount(conflicts)} 项与本机改过的不同，两个版本均已保留，请选定一个。`,
  ].filter(Boolean);
  return `${formatDate(time)} 生成的分发版：${parts.join('') || '本机的系数包和项目没有变动。'}`;
}
