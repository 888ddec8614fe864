import { Button, Result } from 'antd';
import { Link } from 'react-router';
import { routes } from '../ui/routes';

export function Crash() {
  return (
    <Result
      status="warning"
      title="这一页出了问题"
      subTitle="显示过“已保存”的内容都还在。请重新打开；仍然这样的，请把刚才的操作告诉发给您本软件的人。"
      extra={
        <>
          <Button onClick={() => location.reload()}>重新打开</Button> <Link to={routes.home}>回到首页</Link>
        </>
      }
    />
  );
}
