<script setup lang="ts">
import { Hourglass } from '@lucide/vue';
import { NButton, NProgress } from 'naive-ui';
import { computed } from 'vue';
import type { Analysis } from '../../src-common/api.ts';
import { counted } from '../../src-common/wording.ts';
import EmptyState from '../components/EmptyState.vue';
import { useAnalyses } from '../stores/analyses.ts';
import { useProject } from '../stores/project.ts';
import { isUnderWay, percentDone, timeLeft } from './status.ts';

const props = defineProps<{ analysis: Analysis }>();
const project = useProject();
const analyses = useAnalyses();
const progress = computed(() => project.progress.get(props.analysis.id));

const words = computed(() => {
  if (props.analysis.status === 'queued') {
    const others = project.analyses.filter(isUnderWay).length - 1;
    return {
      title: 'Waiting its turn',
      text:
        others > 0
          ? `It shares the queue with ${counted(others, 'other analysis', 'other analyses')}.`
          : 'It is next.',
    };
  }
  const seconds = progress.value?.secondsLeft ?? null;
  return {
    title: progress.value?.stage ?? 'Starting',
    text: `${percentDone(progress.value)}% done${seconds === null ? '' : `, ${timeLeft(seconds)}`}.`,
  };
});
</script>

<template>
  <EmptyState :icon="Hourglass" v-bind="words">
    <NProgress :percentage="percentDone(progress)" :show-indicator="false" aria-label="Progress" />
    <p class="hint">You can go on working meanwhile.</p>
    <NButton @click="analyses.cancel(analysis)">Cancel</NButton>
  </EmptyState>
</template>
