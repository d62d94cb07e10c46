<script setup lang="ts">
import { CalendarDays, Hash, Shapes } from '@lucide/vue';
import { computed } from 'vue';
import type { ColumnSummary } from '../../src-common/dataset.ts';

const props = defineProps<{ column: ColumnSummary }>();

const look = computed(() => {
  if (props.column.type === 'categorical') return { icon: Shapes, colour: 'var(--warning)' };
  if (props.column.format) return { icon: CalendarDays, colour: 'var(--success)' };
  return { icon: Hash, colour: 'var(--accent)' };
});
</script>

<template>
  <component :is="look.icon" :size="14" :style="{ color: look.colour }" />
</template>
