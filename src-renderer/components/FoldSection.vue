<script setup lang="ts">
import { ChevronRight } from '@lucide/vue';
import { ref, watch } from 'vue';

const props = defineProps<{
  title: string;
  /** What is set inside, shown beside the title. */
  status?: string;
  /** Unfolds it, so that a mistake inside is never hidden. */
  reveal?: boolean;
}>();
const open = ref(false);
watch(
  () => props.reveal,
  (reveal) => (open.value ||= reveal),
  { immediate: true },
);
</script>

<template>
  <div class="stack">
    <button type="button" class="bare row summary" :aria-expanded="open" @click="open = !open">
      <ChevronRight :size="16" :class="{ open }" />
      <span class="title">{{ title }}</span>
      <span v-if="status" class="hint clip">{{ status }}</span>
    </button>
    <slot v-if="open" />
  </div>
</template>

<style scoped>
.summary {
  border-radius: var(--radius);
}
.summary:hover .title {
  color: var(--accent);
}
.title {
  flex: none;
  font-weight: 600;
}
svg {
  margin: 0 -2px 0 -4px;
  color: var(--muted);
  transition: rotate 0.15s;
}
.open {
  rotate: 90deg;
}
</style>
