<script setup lang="ts">
import { ArrowRight } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { ref } from 'vue';
import HelpTip from '../../components/HelpTip.vue';
import { useSetup } from '../../stores/setup.ts';
import type { Role } from '../roles.ts';
import { carriesColumns, draggedColumns } from './drag.ts';

const props = defineProps<{
  takes: Role;
  label: string;
  help: string;
  prompt: string;
  empty: boolean;
  error?: string;
}>();
const setup = useSetup();
const hovered = ref(false);

function hover(event: DragEvent): void {
  hovered.value = carriesColumns(event);
  if (hovered.value) event.preventDefault();
}

function drop(event: DragEvent): void {
  hovered.value = false;
  setup.assign(props.takes, draggedColumns(event));
}
</script>

<template>
  <div class="role-box" role="group" :aria-label="label">
    <div class="row heading">
      <span class="label">{{ label }}</span>
      <HelpTip :topic="label" :text="help" />
      <span class="grow" />
      <slot name="tools" />
    </div>
    <NButton
      class="arrow"
      :type="setup.selection.length > 0 ? 'primary' : 'default'"
      :aria-disabled="setup.selection.length === 0"
      :aria-label="`Use the selection as ${label.toLowerCase()}`"
      :title="`Use the selected variables as ${label.toLowerCase()}`"
      @click="setup.assign(takes, setup.selection)"
    >
      <ArrowRight :size="15" />
    </NButton>
    <div
      class="row wrap zone"
      :class="{ empty, hovered, wrong: error }"
      @dragover="hover"
      @dragleave="hovered = false"
      @drop.prevent="drop"
    >
      <span v-if="empty" class="hint clip">{{ prompt }}</span>
      <slot v-else />
    </div>
    <p v-if="error" class="mistake" role="alert">{{ error }}</p>
    <slot name="below" />
  </div>
</template>

<style scoped>
.role-box {
  display: grid;
  grid-template-columns: 30px minmax(0, 1fr);
  align-content: start;
  gap: 4px 8px;
}
.role-box > :deep(*) {
  grid-column: 2;
}
.heading {
  gap: 4px;
}
.role-box > .arrow {
  grid-column: 1;
  height: 38px;
  padding: 0;
}
.arrow[aria-disabled='true'] {
  color: var(--muted);
}
.zone {
  gap: 4px;
  min-height: 38px;
  padding: 4px;
  border: 1px solid var(--outline);
  border-radius: var(--radius);
}
.empty {
  padding: 4px 10px;
  border-style: dashed;
}
.wrong {
  border-color: var(--danger);
}
.hovered {
  border-color: var(--accent);
  background: var(--accent-wash);
}
</style>
