<script setup lang="ts">
import { X } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { computed, reactive, watch } from 'vue';
import { FILTER_OPERATORS, type Dataset, type RowFilter } from '../../src-common/dataset.ts';
import { formatCount } from '../../src-common/format.ts';
import { counted } from '../../src-common/wording.ts';
import { namedChoices } from '../components/choice.ts';
import IconButton from '../components/IconButton.vue';
import SelectField from '../components/SelectField.vue';
import TextField from '../components/TextField.vue';
import { useDataOptions } from '../stores/data-options.ts';

const OPERATOR_NAMES: Record<RowFilter['operator'], string> = {
  '=': 'is',
  '!=': 'is not',
  '<': 'is below',
  '<=': 'is at most',
  '>': 'is above',
  '>=': 'is at least',
};

const props = defineProps<{ dataset: Dataset; initialColumn: string }>();
const data = useDataOptions();
const filters = computed(() => data.options.filters ?? []);
const next = reactive<RowFilter>({ column: props.initialColumn, operator: '=', value: '' });

const names = computed(() => namedChoices(props.dataset.columns.map(({ name }) => name)));
const column = computed(() => props.dataset.columns.find(({ name }) => name === next.column));
/** Present when they are all known, so that the value can be picked. */
const levels = computed(() =>
  column.value?.type === 'categorical' && column.value.levels.length === column.value.levelCount
    ? column.value.levels
    : undefined,
);
const operators = computed(() =>
  FILTER_OPERATORS.slice(0, column.value?.type === 'categorical' ? 2 : undefined).map((value) => ({
    value,
    label: OPERATOR_NAMES[value],
  })),
);

watch(
  () => next.column,
  () => Object.assign(next, { operator: '=', value: levels.value?.[0] ?? '' }),
  { immediate: true },
);

function describe({ column: name, operator, value }: RowFilter): string {
  return `${name} ${OPERATOR_NAMES[operator]} ${value}`;
}
</script>

<template>
  <p class="hint" role="status">
    {{
      filters.length === 0
        ? 'Every row is kept.'
        : `${formatCount(dataset.rows)} of ${counted(dataset.rowsBeforeFilters, 'row')} pass every filter.`
    }}
  </p>
  <ul v-if="filters.length > 0" class="stack tight">
    <li v-for="(filter, index) in filters" :key="index" class="row removable">
      <span class="grow">{{ describe(filter) }}</span>
      <IconButton
        :icon="X"
        :label="`Remove the filter ${describe(filter)}`"
        @click="data.change({ filters: filters.toSpliced(index, 1) })"
      />
    </li>
  </ul>
  <form class="stack tight" @submit.prevent="data.change({ filters: [...filters, { ...next }] })">
    <SelectField v-model="next.column" label="Keep rows where" :choices="names" />
    <SelectField v-model="next.operator" label="Comparison" layout="unseen" :choices="operators" />
    <SelectField
      v-if="levels"
      v-model="next.value"
      label="Value"
      layout="unseen"
      :choices="namedChoices(levels)"
    />
    <TextField
      v-else
      v-model="next.value"
      label="Value"
      layout="unseen"
      :placeholder="column?.type === 'numeric' && column.format === 'date' ? 'Such as 2024-03-31' : 'Value'"
    />
    <NButton attr-type="submit" :disabled="next.value.trim() === ''">Add filter</NButton>
  </form>
</template>
