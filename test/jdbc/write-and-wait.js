/** Takes each write that it is given to its commit or to the middle of its load, and waits to be killed. */
import { stageUntil } from './midway.js';

for (const write of JSON.parse(process.env.WRITES)) {
  await new Promise((resolve, reject) => {
    const interruption = () => (write.isStaged ? Promise.resolve() : new Promise(() => resolve()));
    stageUntil(write, interruption).then(resolve, reject);
  });
}
console.log('waiting');
