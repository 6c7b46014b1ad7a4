// Keeps an oracle warm until Ctrl-C, so that other commands need not start Spark each time.
import { startOracle } from './oracle.js';

const { socket, stop } = await startOracle();
console.log(`export SPARK_ORACLE=${socket}`);
process.once('SIGINT', stop).once('SIGTERM', stop);
