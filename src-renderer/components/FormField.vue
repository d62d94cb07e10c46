<script setup lang="ts">
import { computed, useId } from 'vue';
import HelpTip from './HelpTip.vue';

export interface FieldProps {
  label: string;
  help?: string;
  error?: string;
  /** Where the label goes. An unseen label is still read out. */
  layout?: 'above' | 'beside' | 'unseen';
}

const { label, help = '', error = '', layout = 'above' } = defineProps<FieldProps>();
const id = useId();
const control = computed(() => ({
  id,
  'aria-invalid': error !== '',
  'aria-describedby': error ? `${id}-error` : undefined,
}));
</script>

<template>
  <div class="field" :class="`label-${layout}`">
    <div class="row caption" :class="{ unseen: layout === 'unseen' }">
      <label class="label" :for="id">{{ label }}</label>
      <HelpTip v-if="help" :topic="label" :text="help" />
    </div>
    <slot :control="control" />
    <p v-if="error" :id="`${id}-error`" class="mistake" role="alert">{{ error }}</p>
  </div>
</template>

<style scoped>
.field {
  position: relative;
  display: flex;
  flex-direction: column;
  gap: 4px;
  min-width: 0;
}
.label-beside {
  flex-direction: row;
  align-items: center;
  gap: 8px;
}
label {
  overflow-wrap: anywhere;
}
.caption {
  flex: none;
  gap: 4px;
}
</style>
