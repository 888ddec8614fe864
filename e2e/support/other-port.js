// Loaded before the command, with `--import`. It moves the server to TEST_PORT, so that a test leaves the app's own
// port to `npm start`, and tells the test what was asked for and what was given.
import { Server } from 'node:http';

// oxlint-disable-next-line typescript/unbound-method -- it is called with its server
const { listen } = Server.prototype;

Server.prototype.listen = function (port, host, done) {
  this.once('listening', () => process.send?.({ asked: `${host}:${port}`, given: this.address().port }));
  return listen.call(this, port === 4610 ? Number(process.env.TEST_PORT) : port, host, done);
};
