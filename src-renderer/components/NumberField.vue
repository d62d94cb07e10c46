<script setup lang="ts">
import { ref, watch } from 'vue';
import type { FieldProps } from './FormField.vue';
import TextField from './TextField.vue';

const props = defineProps<FieldProps & { placeholder?: string }>();
/** Undefined when the field is empty, and NaN when it holds something other than a number. */
const value = defineModel<number | undefined>({ required: true });
const text = ref('');

function read(typed: string): number | undefined {
  return typed.trim() === '' ? undefined : Number(typed);
}

function type(typed: string): void {
  text.value = typed;
  value.value = read(typed);
}

watch(
  value,
  (next) => {
    if (!Object.is(next, read(text.value)))
      text.value = next === undefined || Number.isNaN(next) ? '' : String(next);
  },
  { immediate: true },
);
</script>

<template>
  <TextField
    :model-value="text"
    :label="props.label"
    :help="props.help"
    :error="props.error"
    :layout="props.layout"
    :placeholder="props.placeholder"
    @update:model-value="type"
  />
</template>
