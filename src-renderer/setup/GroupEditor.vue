<script setup lang="ts">
import { Ungroup } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { computed, ref } from 'vue';
import { printTerm } from '../../src-common/formula/print.ts';
import { listInWords } from '../../src-common/wording.ts';
import IconButton from '../components/IconButton.vue';
import { useSetup } from '../stores/setup.ts';
import { liveGroups } from './review.ts';
import { termLabel } from './roles.ts';
import TermPicker from './TermPicker.vue';

const setup = useSetup();
const picked = ref<string[]>([]);
const groups = computed(() => liveGroups(setup.draft));
const labels = computed(
  () => new Map(setup.draft.roles.terms.map((term) => [printTerm(term), termLabel(term)])),
);
const loose = computed(() => {
  const grouped = new Set(groups.value.flat());
  return [...labels.value]
    .filter(([value]) => !grouped.has(value))
    .map(([value, label]) => ({ value, label }));
});

function merge(): void {
  setup.draft.mergedTerms = [...groups.value, picked.value];
  picked.value = [];
}
</script>

<template>
  <div class="stack tight" role="group" aria-label="Groups">
    <span class="label">Groups for the group lasso</span>
    <p class="hint">
      Each term is a group of its own. Click the terms that should stay or go together, then merge them.
    </p>
    <div v-for="(group, index) in groups" :key="group[0]" class="row removable">
      <span class="label">Group {{ index + 1 }}</span>
      <span class="grow">{{ listInWords(group.map((term) => labels.get(term) ?? term)) }}</span>
      <IconButton
        :icon="Ungroup"
        :label="`Split group ${index + 1}`"
        @click="setup.draft.mergedTerms = groups.toSpliced(index, 1)"
      />
    </div>
    <TermPicker v-model="picked" label="Terms to merge" :choices="loose" />
    <div><NButton size="small" :disabled="picked.length < 2" @click="merge">Merge into a group</NButton></div>
  </div>
</template>
