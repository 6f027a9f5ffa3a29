import { parentPort, workerData } from 'node:worker_threads';
import { drain, type FormatQueue } from './format-queue.js';

// format-jobs.ts sends the queue, and does again whatever a worker fails to do.
void drain(workerData as FormatQueue, (index, text) => parentPort?.postMessage([index, text]));
