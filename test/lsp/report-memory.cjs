// Loaded into the server by a test, which asks it how much memory is in use.
const { isMainThread } = require('node:worker_threads');

if (isMainThread) {
  process.on('message', () => {
    globalThis.gc();
    process.send(process.memoryUsage().heapUsed);
  });
}
