<script setup lang="ts">
import { NInput } from 'naive-ui';
import FormField, { type FieldProps } from './FormField.vue';

const {
  placeholder = '',
  lines = 0,
  ...field
} = defineProps<FieldProps & { placeholder?: string; lines?: number }>();
const text = defineModel<string>({ required: true });
/** `commit` comes with Enter, or on leaving the field after a change. */
defineEmits<{ commit: [text: string] }>();
</script>

<template>
  <FormField v-slot="{ control }" v-bind="field">
    <NInput
      v-model:value="text"
      :type="lines ? 'textarea' : 'text'"
      :rows="lines || undefined"
      :resizable="false"
      :placeholder="placeholder"
      :status="error ? 'error' : undefined"
      :input-props="{ ...control, autocomplete: 'off', spellcheck: false }"
      @change="$emit('commit', $event)"
    >
      <template v-if="$slots.icon" #prefix><slot name="icon" /></template>
    </NInput>
  </FormField>
</template>
