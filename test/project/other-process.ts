// Works on a project from a process of its own: node other-process.ts MODE PATH DRAWS
import Database from 'better-sqlite3';
import { Draft } from '../../src-main/project/drafts.ts';
import { takeMark } from '../../src-main/project/presence.ts';
import { Project } from '../../src-main/project/project.ts';
import { sampleAnalysis, sampleData, sampleOutcome } from './samples.ts';

const NOBODY = 65534;
const [mode, path, draws] = process.argv.slice(2);
const [data, outcome] = [await sampleData(), sampleOutcome(Number(draws))];

if (mode === 'save-unprivileged' && process.getuid?.() === 0) {
  // Root may write anywhere. The addon is loaded while it can still be read.
  new Database(':memory:').close();
  process.setuid?.(NOBODY);
}

const project = await Project.open(path, 'write');
const save = () => project.saveFinished(data, sampleAnalysis(mode), outcome);

if (mode === 'save-for-ever') {
  for (;;) {
    console.log('saving');
    await project.delete(await save());
  }
} else if (mode === 'save-many') {
  for (let count = 0; count < 15; count++) await save();
} else if (mode === 'hold') {
  new Draft(`${path}.csv`);
  project.markRunning(project.queue(sampleAnalysis(mode), takeMark()));
  console.log('running');
  process.stdin.resume();
} else {
  const message = await save().then(String, (error) => `${error.name}: ${error.message}`);
  console.log(JSON.stringify({ readOnly: project.readOnly, message }));
  await project.close();
}
