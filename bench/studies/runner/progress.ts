/** Rewrites one line of a terminal; in a log, adds a line for each tenth. */
export function progressReporter(name: string): (done: number, total: number) => void {
  const started = performance.now();
  const { stderr } = process;
  const steps = stderr.isTTY ? 1000 : 10;
  let shown = 0;
  return (done, total) => {
    const step = Math.floor((steps * done) / total);
    if (step === shown) return;
    shown = step;
    const seconds = (performance.now() - started) / 1000;
    const time =
      done === total
        ? `in ${seconds.toFixed(0)} s`
        : `about ${((seconds * (total - done)) / done).toFixed(0)} s left`;
    const line = `${name}: ${done} of ${total} data sets, ${time}`;
    stderr.write(stderr.isTTY ? `\r\x1b[K${line}${done === total ? '\n' : ''}` : `${line}\n`);
  };
}
