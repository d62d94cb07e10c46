<script setup lang="ts">
import { CircleAlert, CircleStop, RotateCw, Unplug } from '@lucide/vue';
import { computed } from 'vue';
import type { Analysis } from '../../src-common/api.ts';
import EmptyState from '../components/EmptyState.vue';
import ToolButton from '../components/ToolButton.vue';
import { withoutFlags } from '../host.ts';
import { useAnalyses } from '../stores/analyses.ts';

const props = defineProps<{ analysis: Analysis }>();
const analyses = useAnalyses();

const look = computed(() => {
  const { status, error } = props.analysis;
  if (status === 'failed')
    return { icon: CircleAlert, title: 'This analysis failed', text: withoutFlags(error ?? '') };
  if (status === 'cancelled') {
    return {
      icon: CircleStop,
      title: 'This analysis was cancelled',
      text: 'Its set-up is kept, so it can be run again.',
    };
  }
  return {
    icon: Unplug,
    title: 'This analysis was interrupted',
    text: 'Tauscope stopped before it had finished. Its set-up is kept, so it can be run again.',
  };
});
</script>

<template>
  <EmptyState v-bind="look" role="alert">
    <ToolButton :icon="RotateCw" type="primary" @click="analyses.rerun(analysis)">Run again</ToolButton>
  </EmptyState>
</template>
