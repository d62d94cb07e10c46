<script setup lang="ts">
import { Download, FileText } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { computed, defineAsyncComponent, ref } from 'vue';
import EmptyState from '../components/EmptyState.vue';
import LoadedView from '../components/LoadedView.vue';
import NoticeList from '../components/NoticeList.vue';
import ScreenFrame from '../components/ScreenFrame.vue';
import ToolButton from '../components/ToolButton.vue';
import { useLoad } from '../composables/load.ts';
import { saveFile } from '../files.ts';
import { useNavigation } from '../stores/navigation.ts';
import { useProject } from '../stores/project.ts';
import { useReportOptions } from '../stores/report-options.ts';
import { reportRenderer, type ReportFormat } from './renderer.ts';
import ReportForm from './ReportForm.vue';

const TYPING_PAUSE_MILLISECONDS = 800;
const FORMATS: { format: ReportFormat; label: string }[] = [
  { format: 'csv', label: 'Save CSV' },
  { format: 'docx', label: 'Save Word' },
  { format: 'pdf', label: 'Save PDF' },
];

const PdfPreview = defineAsyncComponent(() => import('./PdfPreview.vue'));

const project = useProject();
const navigation = useNavigation();
const report = useReportOptions();
const saving = ref<ReportFormat | null>(null);

const finished = computed(() => project.analyses.filter(({ status }) => status === 'done'));
const chosen = computed(() =>
  finished.value.filter(({ id }) => report.options.analyses?.includes(id) ?? true),
);
const options = computed(() => ({ ...report.options, analyses: chosen.value.map(({ id }) => id) }));

/** Everything that the report's content depends on. */
const contents = computed(() => JSON.stringify([options.value, project.state?.name, chosen.value]));
const render = reportRenderer();

const preview = useLoad(
  () => contents.value,
  async (key) => (chosen.value.length > 0 ? render('pdf', options.value, key) : null),
  TYPING_PAUSE_MILLISECONDS,
);

async function save(format: ReportFormat): Promise<void> {
  saving.value = format;
  try {
    const { name, bytes } = await render(format, options.value, contents.value);
    await saveFile({ name, bytes });
  } finally {
    saving.value = null;
  }
}
</script>

<template>
  <ScreenFrame title="Report" subtitle="Tables, plots and methods, ready to hand on." fill>
    <template #actions>
      <ToolButton
        v-for="{ format, label } in FORMATS"
        :key="format"
        :icon="Download"
        :type="format === 'pdf' ? 'primary' : 'default'"
        :disabled="chosen.length === 0"
        :loading="saving === format"
        @click="save(format)"
      >
        {{ label }}
      </ToolButton>
    </template>
    <EmptyState
      v-if="finished.length === 0"
      :icon="FileText"
      title="Nothing to report yet"
      text="A report gathers your finished analyses. Run one first."
    >
      <NButton type="primary" @click="navigation.go('fit')">Set up a model</NButton>
    </EmptyState>
    <div v-else class="report">
      <ReportForm class="form" :finished="finished" />
      <div class="preview" tabindex="0" role="group" aria-label="Preview">
        <EmptyState
          v-if="chosen.length === 0"
          :icon="FileText"
          title="No analysis is chosen"
          text="Tick at least one to see the report."
        />
        <LoadedView v-else v-slot="{ value }" :load="preview" waiting="Laying out the pages…">
          <NoticeList :notices="value.notices" />
          <PdfPreview :bytes="value.bytes" />
        </LoadedView>
      </div>
    </div>
  </ScreenFrame>
</template>

<style scoped>
.report {
  display: grid;
  grid-template: 100% / 280px minmax(0, 1fr);
  height: 100%;
}
.form,
.preview {
  position: relative;
  padding: 16px 20px;
  overflow: auto;
}
.form {
  border-right: 1px solid var(--line);
  background: var(--surface);
}
.preview {
  outline-offset: -2px;
  scrollbar-gutter: stable;
}
</style>
