import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { basename, parse, resolve } from 'node:path';
import type { AnalysisSpec } from '../../src-common/analysis.ts';
import type { Analysis, FinishedFit, FinishedValidation } from '../../src-common/api.ts';
import { findModel } from '../../src-common/catalogue/index.ts';
import type { ImportOptions, Inspection } from '../../src-common/dataset.ts';
import { UserError } from '../../src-common/errors.ts';
import type { Notice } from '../../src-common/notice.ts';
import type { ReportOptions } from '../../src-common/report-options.ts';
import { listInWords, quoted } from '../../src-common/wording.ts';
import { withImportWarnings } from '../jobs/import-warnings.ts';
import { Pool } from '../jobs/pool.ts';
import { parallelTasks, runAnalysis } from '../jobs/run-analysis.ts';
import { Project } from '../project/project.ts';
import type { Machine } from './environment.ts';
import { analysisOf, FitViews, type Finished } from './fit-views.ts';
import { importForProject, importSource, loadSource, locateSource, type Imported } from './importing.ts';
import { checkOutputs, checkWritable, writeOutput, type Role, type Write } from './output.ts';
import { paceProgress, type Advance } from './progress.ts';
import { reportFormatOf, writeReport } from './reports.ts';
import { Results } from './results.ts';
import { completeSpec, defaultName } from './specs.ts';

export interface DataFile {
  path: string;
  options: ImportOptions;
}

export interface ReportTarget {
  path: string;
  /** The options to use, given those that the project holds. */
  options(saved?: ReportOptions): ReportOptions;
}

interface AnalysisRequest {
  data: DataFile;
  spec: AnalysisSpec;
  level: number;
  name?: string;
  /** What to call each method of a cross-validation. */
  labels?: string[];
  project?: string;
  drawsOut?: string;
  report?: ReportTarget;
  onProgress(advance: Advance): void;
  /** Called before the exports are written, and even when the project cannot be saved, so that no result is lost. */
  onResult(finished: FinishedFit | FinishedValidation): Promise<void>;
}

function roles(paths: Record<string, string | undefined>): Role[] {
  return Object.entries(paths).flatMap(([role, path]) => (path === undefined ? [] : [{ role, path }]));
}

async function withProject<Value>(
  path: string,
  access: 'read' | 'write',
  work: (project: Project) => Value | Promise<Value>,
): Promise<Value> {
  const project = await Project.open(path, access);
  try {
    return await work(project);
  } finally {
    project.close();
  }
}

async function addToProject(path: string, save: (project: Project) => Promise<number>): Promise<number> {
  const created = existsSync(path) ? null : await Project.create(path, save);
  return created ? created.value : withProject(path, 'write', save);
}

async function checkRequest({ data, spec, project, drawsOut, report }: AnalysisRequest): Promise<void> {
  if (drawsOut !== undefined && spec.kind === 'fit' && !findModel(spec.method.model).bayesian) {
    throw new UserError(
      `The ${spec.method.model} model has no draws to write. Choose a Bayesian model, or ask for none.`,
    );
  }
  if (report) reportFormatOf(report.path);
  checkOutputs(
    roles({ 'the draws': drawsOut, 'the report': report?.path }),
    roles({ 'the data file': data.path, 'the project': project }),
  );
  if (project === undefined) return;
  if (existsSync(project)) await withProject(project, 'read', () => undefined);
  checkWritable(project);
}

function requireAmong(ids: number[], analyses: Analysis[]): void {
  const known = analyses.map((analysis) => analysis.id);
  const unknown = ids.find((id) => !known.includes(id));
  if (unknown === undefined) return;
  const cure = known.length > 0 ? `Choose from ${listInWords(known, 30)}.` : 'It has none yet.';
  throw new UserError(`The project has no analysis ${unknown}. ${cure}`);
}

/** The use cases of the command line: each starts from files, runs to its end, and keeps nothing open. */
export class Batch {
  readonly #pool: Pool;
  readonly #resourcesFolder: string;

  constructor(machine: Machine) {
    this.#pool = new Pool(() => machine.fork(), machine.workers);
    this.#resourcesFolder = machine.resourcesFolder;
  }

  async inspect({ path, options }: DataFile): Promise<Inspection> {
    const source = await locateSource(path, basename(path));
    return (await importSource(this.#pool, source, { options, keep: 'none', fingerprint: false })).inspection;
  }

  /** The project is touched only once there is a result. Gives the report's notices. */
  async analyse(request: AnalysisRequest): Promise<Notice[]> {
    const { data, project, level, labels, drawsOut, report } = request;
    const spec = completeSpec(request.spec);
    await checkRequest(request);
    this.#pool.warm(parallelTasks(spec));
    const onProgress = paceProgress(request.onProgress);
    onProgress('Reading the data', 0);

    const fileName = basename(data.path);
    const stored =
      project === undefined
        ? null
        : {
            path: project,
            data: await importForProject(
              this.#pool,
              await loadSource(data.path, fileName),
              data.options,
              resolve(data.path),
            ),
          };
    const { inspection, checksum, supply }: Imported =
      stored?.data ??
      (await importSource(this.#pool, await locateSource(data.path, fileName), {
        options: data.options,
        keep: spec,
        fingerprint: report !== undefined,
      }));
    const outcome = await runAnalysis(this.#pool, supply, spec, { level, labels, onProgress });
    const result = withImportWarnings(outcome.result, spec, inspection);

    const entry = {
      name: request.name?.trim() || defaultName(spec),
      spec,
      createdAt: new Date().toISOString(),
    };
    const dataset = { ...inspection, id: 1, fileName, checksum, options: data.options };
    const analysis = { ...entry, id: 1, status: 'done', error: null, outOfDate: false, dataset, result } as
      FinishedFit | FinishedValidation;
    try {
      if (stored) {
        analysis.id = await addToProject(stored.path, (file) =>
          file.saveFinished(stored.data, entry, { ...outcome, result }),
        );
      }
    } finally {
      await request.onResult(analysis);
    }

    const record = { key: randomUUID(), data: supply, units: () => Promise.resolve(outcome.units) };
    const finished =
      spec.kind === 'fit'
        ? new FitViews(this.#pool, analysis as FinishedFit, record)
        : (analysis as FinishedValidation);
    if (drawsOut !== undefined && finished instanceof FitViews) {
      await writeOutput(drawsOut, (write) => finished.run('exportDraws', {}, { write }));
    }
    return report ? this.#report([finished], report.path, report.options(), project ?? data.path) : [];
  }

  /** Without a level, each fit keeps the level at which it was saved. */
  show(
    path: string,
    level?: number,
  ): Promise<{ finished: (FinishedFit | FinishedValidation)[]; unfinished: Analysis[] }> {
    return withProject(path, 'read', async (project) => {
      const atLevel = (each: Finished): Promise<FinishedFit> | FinishedFit | FinishedValidation =>
        each instanceof FitViews && level !== undefined ? each.atLevel(level) : analysisOf(each);
      const finished = await Promise.all(new Results(this.#pool, project).allFinished().map(atLevel));
      const unfinished = project.analyses().filter(({ id }) => !finished.some((each) => each.id === id));
      return { finished, unfinished };
    });
  }

  /** `out` is a path, or a function that takes the CSV piece by piece. */
  predict(request: {
    project: string;
    data: DataFile;
    fit?: number;
    level: number;
    out: string | Write;
  }): Promise<{ fit: FinishedFit; notices: Notice[] }> {
    const { data, level, out } = request;
    return withProject(request.project, 'read', async (project) => {
      const analyses = project.analyses();
      const finished = project.finishedIds();
      const id =
        request.fit ?? analyses.findLast(({ id, spec }) => spec.kind === 'fit' && finished.includes(id))?.id;
      if (id === undefined)
        throw new UserError(
          `${quoted(request.project)} holds no finished fit to predict from. Add one with tauscope fit --project.`,
        );
      requireAmong([id], analyses);
      const views = new Results(this.#pool, project).fit(id);
      const source = await locateSource(data.path, basename(data.path));
      const predict = (write: Write): Promise<{ notices: Notice[] }> =>
        views.predictFile(source, data.options, level, write);
      if (typeof out === 'string')
        checkOutputs(
          [{ path: out, role: 'the predictions' }],
          [...inputsOf(project), { path: data.path, role: 'the new data' }],
        );
      const { notices } = await (typeof out === 'string' ? writeOutput(out, predict) : predict(out));
      return { fit: views.fit, notices };
    });
  }

  report(path: string, target: ReportTarget, ids?: number[]): Promise<Notice[]> {
    return withProject(path, 'read', (project) => {
      checkOutputs([{ path: target.path, role: 'the report' }], inputsOf(project));
      requireAmong(ids ?? [], project.analyses());
      const results = new Results(this.#pool, project);
      const chosen = ids ? [...new Set(ids)].map((id) => results.finished(id)) : results.allFinished();
      return this.#report(chosen, target.path, target.options(project.reportOptions()), path);
    });
  }

  #report(chosen: Finished[], path: string, options: ReportOptions, namedAfter: string): Promise<Notice[]> {
    const request = { path, format: reportFormatOf(path), options, projectName: parse(namedAfter).name };
    return writeReport(this.#pool, chosen, { ...request, resourcesFolder: this.#resourcesFolder });
  }

  /** Ends the workers, which makes any use case in progress fail and tidy up. */
  close(): void {
    this.#pool.close();
  }
}

function inputsOf(project: Project): Role[] {
  return [
    { path: project.path, role: 'the project' },
    ...project.dataPaths().map((path) => ({ path, role: 'the data file' })),
  ];
}
