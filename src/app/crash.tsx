import { Button, ButtonLink } from '../ui/controls/button';
import { routes } from '../ui/routes';

/** It does not use antd, since it also shows when the other pages' code could not be loaded. */
export function Crash() {
  return (
    <div className="crash" role="alert">
      <h1>页面出错</h1>
      <p>已显示“已保存”的内容不受影响。请重新打开；仍有问题的，请将刚才的操作告知本软件的管理人员。</p>
      <Button variant="primary" onClick={() => location.reload()}>
        重新打开
      </Button>
      <ButtonLink to={routes.home}>回到首页</ButtonLink>
    </div>
  );
}
