<script setup lang="ts">
import { FileDown } from '@lucide/vue';
import { ref } from 'vue';
import EmptyState from '../components/EmptyState.vue';
import { useWindowEvent } from '../composables/window-event.ts';
import { useOpening } from '../stores/opening.ts';

const opening = useOpening();
const hovering = ref(false);

useWindowEvent('dragover', (event) => {
  if (!event.dataTransfer?.types.includes('Files')) return;
  event.preventDefault();
  hovering.value = true;
});

useWindowEvent('dragleave', (event) => {
  if (event.relatedTarget === null) hovering.value = false;
});

useWindowEvent('drop', (event) => {
  hovering.value = false;
  const file = event.dataTransfer?.files[0];
  if (!file) return;
  event.preventDefault();
  void opening.accept(file);
});
</script>

<template>
  <div v-if="hovering" class="target">
    <EmptyState
      :icon="FileDown"
      title="Drop to open"
      text="A data file starts a new project. Any open project stays saved."
    />
  </div>
</template>

<style scoped>
.target {
  position: fixed;
  inset: 12px;
  z-index: 10;
  display: grid;
  place-items: center;
  border: 2px dashed var(--accent);
  border-radius: 12px;
  background: color-mix(in srgb, var(--accent-wash) 94%, transparent);
  pointer-events: none;
}
</style>
