import { parentPort, workerData } from 'node:worker_threads';
import { drain, type FormatQueue } from './format-jobs.js';

// format.ts is the only sender, and it does again whatever a worker fails to do.
void drain(workerData as FormatQueue, (index, text) => parentPort!.postMessage([index, text]));
