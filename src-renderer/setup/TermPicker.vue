<script setup lang="ts">
import { withItem, type Choice } from '../components/choice.ts';
import PagingBar from '../components/PagingBar.vue';
import ToggleChip from '../components/ToggleChip.vue';
import { usePaging } from '../composables/paging.ts';

const PAGE_SIZE = 40;

const props = defineProps<{ label: string; choices: Choice<string>[] }>();
const picked = defineModel<string[]>({ required: true });
const paging = usePaging(
  () => props.choices,
  (choice) => choice.label,
  PAGE_SIZE,
);
</script>

<template>
  <div class="stack tight" role="group" :aria-label="label">
    <PagingBar :model-value="paging" noun="terms" />
    <div class="chips">
      <ToggleChip
        v-for="{ value, label: text } in paging.shown"
        :key="value"
        :label="text"
        :model-value="picked.includes(value)"
        @update:model-value="picked = withItem(picked, value, $event)"
      />
    </div>
  </div>
</template>
