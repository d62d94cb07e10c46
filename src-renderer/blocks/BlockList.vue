<script setup lang="ts">
import { computed } from 'vue';
import type { Block } from '../../src-common/presentation/blocks.ts';
import ChartView from './ChartView.vue';
import TableView from './TableView.vue';
import TextView from './TextView.vue';

const props = defineProps<{
  /** A null is a block that does not apply. */
  blocks: (Block | null)[];
  /** Two to a row, where there is room. */
  paired?: boolean;
}>();
const shown = computed(() => props.blocks.filter((block) => block !== null));
</script>

<template>
  <div v-if="shown.length > 0" class="blocks" :class="{ paired }">
    <template v-for="(block, index) in shown" :key="index">
      <ChartView v-if="block.kind === 'chart'" :chart="block" />
      <TableView v-else-if="block.kind === 'table'" :table="block" />
      <TextView v-else :block="block" />
    </template>
  </div>
</template>

<style scoped>
.blocks {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 16px;
}
@container (min-width: 900px) {
  .paired {
    grid-template-columns: repeat(2, minmax(0, 1fr));
  }
}
</style>
