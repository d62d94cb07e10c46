import { defineStore } from 'pinia';
import { ref, watch } from 'vue';
import { reportOptionsSchema, type ReportOptions } from '../../src-common/report-options.ts';
import { request } from '../host.ts';
import { useProject } from './project.ts';

/** The report's options. Their `display` also rules the screen, so the report shows what the user saw. */
export const useReportOptions = defineStore('report-options', () => {
  const project = useProject();
  const options = ref<ReportOptions>(reportOptionsSchema.parse({}));
  let saved = '';
  let saving = false;

  watch(
    () => project.visit,
    () => {
      options.value = reportOptionsSchema.parse(project.state?.report ?? {});
      saved = JSON.stringify(options.value);
    },
    { immediate: true, flush: 'sync' },
  );

  // One save at a time, so that fast typing neither queues writes nor loses its last letters.
  async function save(): Promise<void> {
    if (saving || project.state?.readOnly !== false) return;
    saving = true;
    try {
      while (saved !== JSON.stringify(options.value)) {
        saved = JSON.stringify(options.value);
        await request('report.setOptions', { options: options.value });
      }
    } finally {
      saving = false;
    }
  }
  watch(options, save, { deep: true });

  return { options };
});
