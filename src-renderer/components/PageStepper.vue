<script setup lang="ts">
import { ChevronLeft, ChevronRight } from '@lucide/vue';
import { computed } from 'vue';
import { formatCount } from '../../src-common/format.ts';
import IconButton from './IconButton.vue';

const props = defineProps<{ total: number; size: number; noun: string }>();
const page = defineModel<number>({ required: true });
const first = computed(() => page.value * props.size + 1);
const last = computed(() => Math.min(props.total, first.value + props.size - 1));
</script>

<template>
  <div class="row stepper">
    <span v-if="total === 0" class="hint" role="status">No {{ noun }} match</span>
    <span v-else class="hint" role="status">
      {{ formatCount(first) }}–{{ formatCount(last) }} of {{ formatCount(total) }} {{ noun }}
    </span>
    <IconButton :icon="ChevronLeft" :label="`Previous ${noun}`" :disabled="page === 0" @click="page--" />
    <IconButton :icon="ChevronRight" :label="`Next ${noun}`" :disabled="last >= total" @click="page++" />
  </div>
</template>

<style scoped>
.stepper {
  flex: none;
  gap: 2px;
}
span {
  margin-right: 6px;
}
</style>
