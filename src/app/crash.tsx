import { Button, ButtonLink } from '../ui/controls/button';
import { routes } from '../ui/routes';

/** It does not use antd, since it also shows when the other pages' code could not be loaded. */
export function Crash() {
  return (
    <div className="crash" role="alert">
      <h1>页面出错</h1>
      <p>显示过“已保存”的内容都还在。请重新打开；仍然这样的，请把刚才的操作告诉负责本软件的同事。</p>
      <Button variant="primary" onClick={() => location.reload()}>
        重新打开
      </Button>
      <ButtonLink to={routes.home}>回到首页</ButtonLink>
    </div>
  );
}
