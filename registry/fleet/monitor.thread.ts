import { workerData } from 'node:worker_threads';
import { serveCalls } from '../../shared/threads/serveCalls.js';
import type { MonitorSetup } from './createMonitor.js';
import { openMonitorDesk } from './openMonitorDesk.js';

serveCalls(await openMonitorDesk(workerData as MonitorSetup));
