<script setup lang="ts">
import { CircleHelp } from '@lucide/vue';
import { NPopover } from 'naive-ui';
import { ref } from 'vue';

defineProps<{ topic: string; text: string }>();
const open = ref(false);
</script>

<template>
  <NPopover :show="open" trigger="manual" :style="{ maxWidth: '300px', fontSize: '13px' }" role="tooltip">
    <template #trigger>
      <button
        type="button"
        class="bare tip"
        :aria-label="`About ${topic}`"
        :aria-description="text"
        @mouseenter="open = true"
        @mouseleave="open = false"
        @focus="open = true"
        @blur="open = false"
        @keydown.esc="open = false"
      >
        <CircleHelp :size="14" />
      </button>
    </template>
    {{ text }}
  </NPopover>
</template>

<style scoped>
.tip {
  display: inline-flex;
  border-radius: 50%;
  color: var(--muted);
  vertical-align: -2px;
  cursor: help;
}
</style>
