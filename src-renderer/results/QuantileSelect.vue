<script setup lang="ts" generic="Value extends number | undefined">
import { computed } from 'vue';
import { formatTau } from '../../src-common/format.ts';
import type { Choice } from '../components/choice.ts';
import SelectField from '../components/SelectField.vue';

const props = defineProps<{
  label: string;
  taus: number[];
  /** Offers every quantile at once, as undefined. */
  all?: boolean;
}>();
const tau = defineModel<Value>({ required: true });
const choices = computed(
  () =>
    [
      ...(props.all ? [{ value: undefined, label: 'All' }] : []),
      ...props.taus.map((value) => ({ value, label: formatTau(value) })),
    ] as Choice<Value>[],
);
</script>

<template>
  <SelectField v-if="taus.length > 1" v-model="tau" :label="label" layout="beside" :choices="choices" />
</template>
