import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { connect } from '../hosts/browser/client.ts';
import { fitEngel, valueOf } from '../hosts/main-job.ts';
import { examplePath, ROOT, scratchFolder } from '../support/files.ts';
import { runProgram, SERVER_URL, startProgram } from '../support/processes.ts';

async function tarball(folder) {
  // Without scripts, because a new build would pull out/ from under other tests.
  const listing = await runProgram(
    'npm',
    ['pack', '--ignore-scripts', '--json', '--pack-destination', folder],
    { cwd: ROOT },
  );
  return join(folder, JSON.parse(listing)[0].filename);
}

/** A repository of the files as they are now, committed or not. */
async function gitUrl(folder) {
  const repository = join(folder, 'tauscope.git');
  const author = ['-c', 'user.name=test', '-c', 'user.email=test@localhost', '-c', 'commit.gpgsign=false'];
  const git = (...args) =>
    runProgram('git', [...author, '--git-dir', repository, '--work-tree', ROOT, ...args], { cwd: ROOT });
  await runProgram('git', ['init', '--bare', repository]);
  await git('add', '--all');
  await git('commit', '--message', 'Snapshot');
  return `git+${pathToFileURL(repository)}`;
}

// Windows starts npm's commands only through a shell, and has no signals with which to stop the server.
describe.skipIf(process.platform === 'win32')("in an empty folder, with the machine's own Node", () => {
  test.each([
    ['a tarball', tarball],
    ['a git URL', gitUrl],
  ])('an install from %s fits, reports and serves', async (_name, makeSource) => {
    const folder = scratchFolder();
    const cwd = join(folder, 'my analysis');
    mkdirSync(cwd);
    writeFileSync(join(cwd, 'package.json'), '{}');
    await runProgram('npm', ['install', '--prefer-offline', await makeSource(folder)], { cwd });
    const tauscope = join(cwd, 'node_modules/.bin/tauscope');

    const args = ['fit', examplePath('engel.csv'), 'foodexp ~ income', '--json', '--report', 'engel.pdf'];
    const { coefficients } = JSON.parse(await runProgram(tauscope, args, { cwd }));
    expect(coefficients.find(({ term }) => term === 'income').estimate).toBeCloseTo(0.56, 1);
    expect(await runProgram('pdftotext', ['engel.pdf', '-'], { cwd })).toContain('income');

    const server = startProgram(tauscope, ['serve', '--dir', 'projects'], { cwd });
    const client = connect(await server.printed(SERVER_URL));
    expect((await client.send('GET', '/')).text).toContain('<title>Tauscope</title>');
    await valueOf(client.request('project.createFromExample', { name: 'engel' }));
    await fitEngel(client);
    server.child.kill();
    expect((await server.ended).code).toBe(0);
  });
});
