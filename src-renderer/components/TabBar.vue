<script setup lang="ts" generic="Value extends string">
import { useTemplateRef } from 'vue';
import type { Choice } from './choice.ts';

const props = defineProps<{ label: string; tabs: Choice<Value>[] }>();
const current = defineModel<Value>({ required: true });
const list = useTemplateRef('list');

function step(from: number, by: number): void {
  const index = (from + by + props.tabs.length) % props.tabs.length;
  current.value = props.tabs[index].value;
  list.value?.querySelectorAll('button')[index].focus();
}
</script>

<template>
  <div ref="list" class="tabs" role="tablist" :aria-label="label">
    <button
      v-for="(tab, index) in tabs"
      :key="tab.value"
      type="button"
      class="bare"
      role="tab"
      :aria-selected="tab.value === current"
      :tabindex="tab.value === current ? 0 : -1"
      @click="current = tab.value"
      @keydown.left="step(index, -1)"
      @keydown.right="step(index, 1)"
    >
      {{ tab.label }}
    </button>
  </div>
</template>

<style scoped>
.tabs {
  display: flex;
  gap: 22px;
}
button {
  padding: 6px 0 8px;
  border-bottom: 2px solid transparent;
  color: var(--muted);
  font-weight: 500;
  white-space: nowrap;
}
button:hover {
  color: var(--text);
}
button[aria-selected='true'] {
  border-color: var(--accent);
  color: var(--accent);
}
</style>
