import { workerData } from 'node:worker_threads';
import { rollUp } from './declarations.js';

rollUp(...workerData);
