import { useState } from 'react';
import { tradeTitle, type TradeUnit } from '../../engine/aggregate';
import { toHalfWidth } from '../../engine/calc';
import { findTrade } from '../../engine/reference';
import { setSubjectTrade } from '../../storage/records/decisions';
import { Button } from '../../ui/controls/button';
import { Dialog } from '../../ui/controls/dialog';
import { TradeInput } from '../../ui/controls/trade-input';
import { NOTHING } from '../../ui/data/use-stored';
import { useFeedback } from '../../ui/use-feedback';
import { unitName } from './ranking';

const isClass = (code: string): boolean => code.length === 4 && findTrade(code) !== undefined;

/** Asks for a unit's main trade. */
export function TradeDialog({ unit, onClose }: { readonly unit: TradeUnit; readonly onClose: () => void }) {
  const { entry, code = '', isStated } = unit;
  const { attempt, offerUndo } = useFeedback();
  const [typed, setTyped] = useState(isClass(code) ? code : '');
  const [isTried, setTried] = useState(false);
  const chosen = toHalfWidth(typed).trim();
  const candidates = unit.candidates.filter(isClass);
  const save = (trade?: string) =>
    attempt(setSubjectTrade(entry.record, trade), (undo) => {
      const done = trade ? `主行业已设为 ${tradeTitle(trade)}` : '已取消指定的主行业';
      offerUndo(`${unitName(entry)}：${done}`, () => attempt(undo()));
      onClose();
    });
  const ok = { children: '保存', onClick: () => (isClass(chosen) ? save(chosen) : setTried(true)) };
  return (
    <Dialog title={`主行业：${unitName(entry)}`} className="totals-trade-dialog" ok={ok} onClose={onClose}>
      <p>
        单位的全部数量计入其主行业，即主要经济活动所属的行业。主行业不影响核算结果，不改变其他年度；新建年度时沿用。
      </p>
      {candidates.length > 0 && (
        <div className="button-row">
          核算环节的行业：
          {candidates.map((each) => (
            <Button key={each} size="small" onClick={() => setTyped(each)}>
              {tradeTitle(each)}
            </Button>
          ))}
        </div>
      )}
      <TradeInput aria-label="主行业代码" value={typed} onChange={setTyped} packs={NOTHING} />
      {isTried && !isClass(chosen) && (
        <p className="finding-error" role="alert">
          请从列表中选择行业小类，或填写 GB/T 4754-2017 中工业行业的 4 位代码，如 2929。
        </p>
      )}
      {isStated && (
        <Button variant="link" onClick={() => save()}>
          取消指定，按核算环节判定
        </Button>
      )}
    </Dialog>
  );
}
