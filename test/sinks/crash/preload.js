// Loaded before a writer, to stand between it and the file system. The variable FAULTS holds:
//   root      the folder whose calls count
//   signal    sent to the process before call number `at`, or before the first call that matches `at`
//   images    a folder that gets a copy of each state that a kill could leave in a folder of the root
//   plain     to act as a system without exchange, locks and hard links
import fs from 'node:fs';
import Module, { syncBuiltinESMExports } from 'node:module';
import { join, relative } from 'node:path';

const { root, signal, at, images, plain } = JSON.parse(process.env.FAULTS);
const lastStates = new Map();
let [calls, imageCount, isBusy, hasSignalled] = [0, 0, false, false];

function keepImage(name) {
  const folder = join(root, name);
  const state = fs
    .readdirSync(folder, { recursive: true })
    .map((path) => [path, fs.statSync(join(folder, path)).size])
    .join();
  if (lastStates.get(name) !== state) {
    lastStates.set(name, state);
    fs.cpSync(folder, join(images, name, String(++imageCount).padStart(4, '0')), {
      recursive: true,
    });
  }
}

function before(name, args) {
  const description = [name, ...args.filter((each) => typeof each === 'string')].join(' ');
  calls++;
  if (signal && !hasSignalled && (calls === at || (at.length && description.match(at)))) {
    hasSignalled = true;
    process.kill(process.pid, signal);
  }
  if (images) {
    keepImage(relative(root, String(args[0])).split('/')[0]);
  }
}

function watch(functions, name) {
  const original = functions[name];
  functions[name] = Object.assign((...args) => {
    if (!isBusy && String(args[0]).startsWith(`${root}/`)) {
      isBusy = true;
      before(name, args);
      isBusy = false;
    }
    return original(...args);
  }, original);
}

if (plain) {
  const { require } = Module.prototype;
  Module.prototype.require = function (id) {
    return require.call(this, id === 'koffi' ? 'not-installed' : id);
  };
  fs.promises.link = () => Promise.reject(Object.assign(new Error('no links'), { code: 'EPERM' }));
}
for (const name of Object.keys(fs).filter((each) => /Sync$|^create/.test(each))) {
  watch(fs, name);
}
for (const name of Object.keys(fs.promises).filter((each) => each !== 'constants')) {
  watch(fs.promises, name);
}
syncBuiltinESMExports();
process.on('exit', () => images && fs.writeFileSync(join(images, 'calls'), String(calls)));
