import { parentPort, workerData } from 'node:worker_threads';
import { Random } from '../../../src-main/stats/random/random.ts';
import { loadStudy, type StudyFile } from './find.ts';

export interface Job {
  caseIndex: number;
  replication: number;
}

const file = workerData as StudyFile;
const study = await loadStudy(file);
const nameKeys = Array.from(file.name, (letter) => letter.charCodeAt(0));

parentPort?.on('message', async ({ caseIndex, replication }: Job) => {
  const random = Random.fromKeys(...nameKeys, caseIndex, replication);
  parentPort?.postMessage(await study.simulate(study.cases[caseIndex], random, replication));
});
