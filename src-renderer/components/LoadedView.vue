<script setup lang="ts" generic="Value">
import { NButton } from 'naive-ui';
import type { Load } from '../composables/load.ts';
import BusyState from './BusyState.vue';
import CallOut from './CallOut.vue';

defineProps<{ load: Load<Value>; waiting: string }>();
</script>

<template>
  <div v-if="load.value !== null" class="stack loose" :aria-busy="load.busy">
    <slot :value="load.value" />
  </div>
  <BusyState v-else-if="load.busy" :text="waiting" aria-busy="true" />
  <CallOut v-else-if="load.error" tone="danger"
    >{{ load.error }}
    <template #action><NButton size="small" @click="load.refresh()">Try again</NButton></template></CallOut
  >
</template>

<style scoped>
.stack[aria-busy='true'] {
  opacity: 0.55;
  transition: opacity 0.2s 0.3s;
}
</style>
