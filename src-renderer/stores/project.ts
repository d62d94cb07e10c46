import { defineStore } from 'pinia';
import { computed, ref, shallowReactive, shallowRef } from 'vue';
import type { FitSpec } from '../../src-common/analysis.ts';
import type { FileHandle, Progress, ProjectState } from '../../src-common/api.ts';
import type { ColumnSummary } from '../../src-common/dataset.ts';
import { UserError } from '../../src-common/errors.ts';
import { bridge, request } from '../host.ts';
import { useToasts } from './toasts.ts';

/** The backend's project, mirrored from its events. */
export const useProject = defineStore('project', () => {
  const state = shallowRef<ProjectState | null>(null);
  const ready = ref(false);
  const connected = ref(true);
  const progress = shallowReactive(new Map<number, Progress>());
  /** Counts the projects opened, so that what belongs to one project can start afresh with the next. */
  const visit = ref(0);
  let example: { location: string; suggestion: FitSpec } | null = null;
  let moving = false;

  // Every event brings a copy of the data set. Keeping the first spares all that is computed from it.
  function receive(next: ProjectState | null): void {
    const previous = state.value;
    const sameProject = next?.location === previous?.location || (moving && next !== null);
    const sameData = sameProject && next && previous && next.dataset.id === previous.dataset.id;
    state.value = sameData ? { ...next, dataset: previous.dataset } : next;
    if (!sameProject) visit.value++;
    for (const id of progress.keys()) {
      if (next?.analyses.find((analysis) => analysis.id === id)?.status !== 'running') progress.delete(id);
    }
  }

  /** Takes a project from a reply, unless an event, which is never older, has brought it already. */
  function enter(next: ProjectState | null, suggestion?: FitSpec): void {
    example = next && suggestion ? { location: next.location, suggestion } : null;
    if (next?.location !== state.value?.location) receive(next);
    else if (suggestion) visit.value++;
  }

  /** Shows new data as soon as a reply brings them, without waiting for the event. */
  function adoptData({ location, dataset }: ProjectState): void {
    if (state.value?.location === location) receive({ ...state.value, dataset });
  }

  /** The ready-made analysis, when the project has just been made from an example. */
  function suggestion(): FitSpec | undefined {
    return example?.location === state.value?.location ? example?.suggestion : undefined;
  }

  async function saveAs(file: FileHandle): Promise<void> {
    moving = true;
    try {
      enter(await request('project.saveAs', { file }));
    } finally {
      moving = false;
    }
  }

  async function refresh(): Promise<void> {
    try {
      receive(await request('project.get', {}));
    } finally {
      ready.value = true;
    }
  }

  bridge.onEvent((event) => {
    if (event.type === 'project') receive(event.project);
    else if (event.type === 'progress') progress.set(event.progress.id, event.progress);
    else if (event.type === 'problem') useToasts().fail(new UserError(event.message));
    else if (event.type === 'connection') connected.value = event.connected;
  });

  const dataset = computed(() => state.value?.dataset);
  const analyses = computed(() => state.value?.analyses ?? []);
  const columns = computed<ColumnSummary[]>(() => dataset.value?.columns ?? []);
  const columnsByName = computed(() => new Map(columns.value.map((column) => [column.name, column])));

  return {
    state,
    ready,
    connected,
    progress,
    visit,
    dataset,
    analyses,
    columns,
    columnsByName,
    enter,
    adoptData,
    suggestion,
    saveAs,
    refresh,
  };
});
