<script setup lang="ts">
import { computed } from 'vue';
import { methodOptions, type Method } from '../../src-common/catalogue/index.ts';
import type { OptionValue } from '../../src-common/catalogue/options.ts';
import FoldSection from '../components/FoldSection.vue';
import NumberField from '../components/NumberField.vue';
import SelectField from '../components/SelectField.vue';
import { useSetup } from '../stores/setup.ts';
import { optionField } from './review.ts';

defineProps<{ title: string }>();
const method = defineModel<Method>({ required: true });
const setup = useSetup();

const fields = computed(() =>
  methodOptions(method.value).map((field) => ({
    ...field,
    value: method.value.options[field.key],
    error: setup.review.mistakes.get(optionField(method.value, field.key)),
  })),
);
const changed = computed(() =>
  fields.value.filter((field) => field.value !== undefined && field.value !== field.default),
);

function set(key: string, value: OptionValue | undefined): void {
  const { [key]: _previous, ...others } = method.value.options;
  method.value = { ...method.value, options: value === undefined ? others : { ...others, [key]: value } };
}
</script>

<template>
  <FoldSection
    v-if="fields.length > 0"
    :title="title"
    :status="
      changed.length > 0
        ? `changed: ${changed.map((field) => field.label.toLowerCase()).join(', ')}`
        : 'defaults'
    "
    :reveal="fields.some((field) => field.error)"
  >
    <div class="fields two">
      <template v-for="{ key, label, help, error, value, choices, default: fallback } in fields" :key="key">
        <SelectField
          v-if="choices"
          :model-value="String(value ?? fallback)"
          v-bind="{ label, help, error, choices }"
          @update:model-value="set(key, $event)"
        />
        <NumberField
          v-else
          :model-value="typeof value === 'number' ? value : undefined"
          v-bind="{ label, help, error }"
          :placeholder="String(fallback ?? 'From the data')"
          @update:model-value="set(key, $event)"
        />
      </template>
    </div>
  </FoldSection>
</template>
