<script setup lang="ts">
import { Copy } from '@lucide/vue';
import { useToasts } from '../stores/toasts.ts';
import IconButton from './IconButton.vue';

const props = defineProps<{ label: string; text: string }>();
const toasts = useToasts();

async function copy(): Promise<void> {
  await navigator.clipboard.writeText(props.text);
  toasts.confirm(`${props.label} copied.`);
}
</script>

<template>
  <div class="stack tight">
    <span class="label">{{ label }}</span>
    <div class="line">
      <code class="grow" tabindex="0" role="group" :aria-label="label">{{ text }}</code>
      <slot />
      <IconButton :icon="Copy" :label="`Copy the ${label.toLowerCase()}`" @click="copy" />
    </div>
  </div>
</template>

<style scoped>
.line {
  display: flex;
  padding: 4px 4px 4px 10px;
  border-radius: var(--radius);
  background: var(--sunken);
}
code {
  max-height: 108px;
  padding: 4px 0;
  overflow: auto;
  overflow-wrap: anywhere;
  white-space: pre-wrap;
}
</style>
