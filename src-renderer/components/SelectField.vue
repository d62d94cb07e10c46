<script setup lang="ts" generic="Value">
import { ChevronDown } from '@lucide/vue';
import type { Choice } from './choice.ts';
import FormField, { type FieldProps } from './FormField.vue';

// The browser's own select: the component library's tells a screen reader nothing.
const { choices, ...field } = defineProps<FieldProps & { choices: readonly Choice<Value>[] }>();
const value = defineModel<Value>({ required: true });
</script>

<template>
  <FormField v-slot="{ control }" v-bind="field">
    <div class="select">
      <select v-model="value" v-bind="control" class="clip">
        <option v-for="(choice, index) in choices" :key="index" :value="choice.value">
          {{ choice.label }}
        </option>
      </select>
      <ChevronDown :size="14" />
    </div>
  </FormField>
</template>

<style scoped>
.select {
  position: relative;
  min-width: 0;
}
select {
  width: 100%;
  height: 32px;
  padding: 0 28px 0 10px;
  border: 1px solid var(--outline);
  border-radius: var(--radius);
  background: var(--surface);
  appearance: none;
  cursor: pointer;
}
.label-beside select {
  max-width: 260px;
}
select:hover {
  border-color: var(--accent);
}
select[aria-invalid='true'] {
  border-color: var(--danger);
}
svg {
  position: absolute;
  top: 9px;
  right: 9px;
  color: var(--muted);
  pointer-events: none;
}
</style>
